package dev.cutfloor.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cutfloor.files.InputException;
import dev.cutfloor.files.Json;
import dev.cutfloor.transport.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Calls a running service. */
final class ServiceClient {
    private final String url;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    ServiceClient(HttpOptions options) {
        url = options.url();
    }

    JsonNode post(String path, String json) throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        try {
            HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
            JsonNode answer = Json.read(response.body(), JsonNode.class);
            String error = answer.path("error").asText(url + " answered " + response.statusCode());
            return switch (response.statusCode() / 100) {
                case 2 -> answer;
                case 4 -> throw new InputException(error);
                default -> throw new UnavailableException(error);
            };
        } catch (IOException | UncheckedIOException e) {
            throw new UnavailableException(
                    "no Cutfloor answers at " + url + "; start it with \"cutfloor serve\", or name its --http-port");
        }
    }
}
