package dev.cutfloor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutfloor.console.Api;
import dev.cutfloor.console.FloorMeters;
import dev.cutfloor.console.Monitoring;
import dev.cutfloor.console.WebServer;
import dev.cutfloor.floor.Books;
import dev.cutfloor.floor.FloorStatus;
import dev.cutfloor.floor.MachineProfile;
import dev.cutfloor.floor.dispatch.Dispatcher;
import dev.cutfloor.floor.ledger.Ledger;
import dev.cutfloor.floor.planning.Nightly;
import dev.cutfloor.floor.planning.Planning;
import dev.cutfloor.store.Database;
import dev.cutfloor.store.Unsent;
import dev.cutfloor.transport.Failures;
import dev.cutfloor.transport.Inbox;
import dev.cutfloor.transport.Stopping;
import dev.cutfloor.transport.kafka.ConsumerBacklog;
import dev.cutfloor.transport.kafka.EventIntake;
import dev.cutfloor.transport.kafka.EventPublisher;
import dev.cutfloor.transport.kafka.KafkaOut;
import dev.cutfloor.transport.kafka.OutboxRelay;
import dev.cutfloor.transport.mqtt.MachineInput;
import dev.cutfloor.transport.mqtt.MqttOut;
import dev.cutfloor.transport.mqtt.StatusFeed;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.component.kafka.KafkaComponent;
import org.apache.camel.component.micrometer.routepolicy.MicrometerRoutePolicyFactory;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.Registry;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;

/** The running service: every bean that the routes name is made and bound here. */
final class Service {
    private static final long STOP_SECONDS = 20;

    final Books books;
    final EventPublisher publisher;
    final Planning planning;
    final Supplier<FloorStatus> status;

    private final CamelContext camel = new DefaultCamelContext();
    private final Stopping stopping = new Stopping();
    private final StatusFeed feed;
    private final OutboxRelay outbox;

    /** Returns when it can take events. Closing the resources stops it. */
    static Service start(ServiceOptions options, Path data, List<MachineProfile> profiles, Resources resources)
            throws Exception {
        Servers servers = Servers.start(options, data, resources);
        Service service = new Service(options, data, profiles, servers);
        resources.onClose(service::stop);
        WebServer.start(service.camel, options.http.port, service.feed);
        service.camel.start();
        servers.admitMachines().run();
        return service;
    }

    private Service(ServiceOptions options, Path data, List<MachineProfile> profiles, Servers servers)
            throws Exception {
        Clock clock = Clock.system(options.tables.zone);
        Database database = servers.database();
        // A ledger's place in the topics belongs to that ledger: a new one reads them from the start.
        String group = "cutfloor-" + database.identity();
        ProducerTemplate routes = camel.createProducerTemplate();
        Failures failures = new Failures();
        KafkaOut kafkaOut = new KafkaOut(routes);
        MqttOut mqttOut = new MqttOut(routes, servers.publishing(), failures);
        Ledger ledger = new Ledger(database, clock);
        Dispatcher dispatcher = new Dispatcher(database, profiles, mqttOut, clock);
        books = database;
        publisher = new EventPublisher(kafkaOut, clock);
        planning = new Planning(
                books,
                new ConsumerBacklog(servers.kafka(), group, stopping),
                dispatcher,
                profiles,
                options.policy(),
                clock);
        status = () -> FloorStatus.of(database, dispatcher, profiles);
        feed = new StatusFeed(books, status, mqttOut);
        outbox = new OutboxRelay(new Unsent(database), kafkaOut);
        Path inbox = data.resolve("inbox").toAbsolutePath();

        Registry beans = camel.getRegistry();
        beans.bind("failures", failures);
        beans.bind("intake", new EventIntake(ledger, clock, stopping, failures));
        beans.bind("inbox", new Inbox(inbox, options.tables.conventions(), publisher));
        beans.bind("nightly", new Nightly(books, after -> options.schedule.nextAfter(after, clock.getZone()), clock));
        beans.bind("planning", planning);
        beans.bind("dispatcher", dispatcher);
        beans.bind("machineInput", new MachineInput(dispatcher, books, clock));
        beans.bind("listening", servers.listening());
        beans.bind("publishing", servers.publishing());
        beans.bind("mqttListener", servers.listening().client());
        beans.bind("mqttPublisher", servers.publishing().client());
        beans.bind("feed", feed);
        beans.bind("outbox", outbox);
        beans.bind("api", new Api(books, ledger, publisher, planning, dispatcher));
        beans.bind("monitoring", monitoring(servers));

        camel.getPropertiesComponent().addInitialProperty("kafka.group", group);
        camel.getPropertiesComponent()
                .addInitialProperty(
                        "inbox.folder",
                        URLEncoder.encode(inbox.toString(), UTF_8)
                                .replace("%2F", "/")
                                .replace("+", "%20"));
        camel.getComponent("kafka", KafkaComponent.class).getConfiguration().setBrokers(options.kafkaServers());
        camel.getShutdownStrategy().setTimeout(STOP_SECONDS);
        PluginHelper.getRoutesLoader(camel).loadRoutes(routeFiles());
    }

    private List<Resource> routeFiles() {
        return Stream.of("errors", "to-kafka", "machines", "events", "inbox", "planning", "status", "http")
                .map(name ->
                        PluginHelper.getResourceLoader(camel).resolveResource("classpath:routes/" + name + ".yaml"))
                .toList();
    }

    private Monitoring monitoring(Servers servers) {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(meters);
        FloorMeters.register(meters, status);
        MicrometerRoutePolicyFactory routeMeters = new MicrometerRoutePolicyFactory();
        routeMeters.setMeterRegistry(meters);
        camel.addRoutePolicyFactory(routeMeters);
        Runnable mqtt = () -> {
            servers.listening().ping();
            servers.publishing().ping();
        };
        return new Monitoring(
                Map.of("database", servers.database()::ping, "kafka", servers.kafka()::ping, "mqtt", mqtt), meters);
    }

    /** Sends at once what the timers would send in a moment. */
    void flush() {
        feed.publish();
        outbox.relay();
    }

    private void stop() {
        stopping.begin();
        camel.stop();
    }

    static String readyLine(ServiceOptions options, Path data) {
        return "ready: %s, MQTT %s, Kafka %s, data in %s"
                .formatted(options.http.url(), options.mqtt.url(), options.kafkaServers(), data);
    }
}
