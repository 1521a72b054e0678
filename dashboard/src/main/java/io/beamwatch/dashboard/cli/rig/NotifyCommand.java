package io.beamwatch.dashboard.cli.rig;

import io.beamwatch.acquisition.notify.Message;
import io.beamwatch.acquisition.notify.MessageSender;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.rig.Recipient;
import io.beamwatch.dashboard.chart.AlarmChart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "notify", description = "Sends a trial message to everyone that a test file notifies.")
public final class NotifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TEST", description = "The test file.")
    private Path testFile;

    @Option(names = "--trip", description = "Also send the trips, which may stop the actuator.")
    private boolean trip;

    @Override
    public Integer call() throws InterruptedException {
        TestFile test = TestFileReader.read(testFile);
        if (test.recipients().isEmpty()) {
            throw new InputException(testFile + ": has no notify, so nobody would hear of an alarm");
        }
        boolean allWell = true;
        for (Recipient recipient : test.recipients()) {
            MessageSender courier = MessageSender.of(recipient.route(), () -> AlarmChart.predicted(test));
            String outcome = "sent";
            try {
                if (recipient.route().isTrip() && !trip) {
                    courier.ensureConnected();
                    outcome = "reached, and not tripped; --trip sends it";
                } else {
                    courier.deliver(Message.of(
                            test.name(),
                            "trial",
                            "trial",
                            "This is a trial message from beamwatch. Alarms will come this way."));
                }
            } catch (IOException e) {
                outcome = "FAILED: " + e.getMessage();
                allWell = false;
            } finally {
                courier.disconnect();
            }
            spec.commandLine().getOut().println(recipient.route().label() + ": " + outcome);
        }
        return allWell ? 0 : 1;
    }
}
