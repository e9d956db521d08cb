package dev.cutfloor.cli;

import dev.cutfloor.transport.kafka.KafkaCluster;
import dev.cutfloor.transport.kafka.Worker;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "worker",
        description = "Solves the planning jobs of a service that has --workers, from Kafka, until Ctrl-C.")
@SuppressWarnings("NullAway.Init")
final class WorkerCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    KafkaOptions kafka;

    @Override
    public Integer call() throws IOException {
        Lifetime lifetime = new Lifetime();
        try (KafkaCluster cluster = kafka.connect()) {
            cluster.createWorkerTopics();
            new Worker(cluster, Service.localSolver(), spec.commandLine().getOut()::println).run(lifetime::isOver);
        }
        return 0;
    }
}
