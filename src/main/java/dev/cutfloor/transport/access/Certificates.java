package dev.cutfloor.transport.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.files.InputException;
import dev.cutfloor.files.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Reads PEM files. */
public final class Certificates {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([\\sA-Za-z0-9+/=]+)-----END");
    private static final Set<Integer> DNS_AND_IP_NAMES = Set.of(2, 7);

    /** A server's certificate and key in the form that the servers take, and the names that it is made out to. */
    public record Identity(Path keyStore, String password, List<String> names) {}

    private Certificates() {}

    public static Identity identity(Path certificate, Path key, Path scratch) throws IOException {
        Certificate[] chain = read(certificate);
        Matcher pem = KEY.matcher(new String(Text.bytes(key), UTF_8));
        if (!pem.find()) {
            throw new InputException(
                    key + ": holds no \"BEGIN PRIVATE KEY\"; convert it with: openssl pkcs8 -topk8 -nocrypt");
        }
        String password = Logins.salt();
        Path file = Files.createTempFile(scratch, "identity", ".jks");
        try (OutputStream out = Files.newOutputStream(file)) {
            PrivateKey secret = KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm())
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
            KeyStore store = emptyStore();
            store.setKeyEntry("cutfloor", secret, password.toCharArray(), chain);
            store.store(out, password.toCharArray());
            Collection<List<?>> names =
                    requireNonNullElse(((X509Certificate) chain[0]).getSubjectAlternativeNames(), List.of());
            return new Identity(
                    file,
                    password,
                    names.stream()
                            .filter(name -> DNS_AND_IP_NAMES.contains((Integer) name.get(0)))
                            .map(name -> name.get(1).toString())
                            .toList());
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new InputException(key + ": is no key for " + certificate, e);
        }
    }

    /** Trusts the certificates in a file, or without one those that Java does. */
    public static SSLContext trusting(@Nullable Path file) {
        try {
            if (file == null) {
                return SSLContext.getDefault();
            }
            KeyStore store = emptyStore();
            for (Certificate certificate : read(file)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(file + ": cannot be trusted: " + e.getMessage(), e);
        }
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static Certificate[] read(Path file) {
        try {
            Certificate[] chain = CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(Text.bytes(file)))
                    .toArray(Certificate[]::new);
            if (chain.length == 0) {
                throw new InputException(file + ": is empty");
            }
            return chain;
        } catch (GeneralSecurityException e) {
            throw new InputException(file + ": holds no certificate in PEM", e);
        }
    }
}
