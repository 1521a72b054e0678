package io.beamwatch.dashboard.web.topic;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.condition.NoiseAndDrift;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileEditor;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Quantity;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Calibrating a channel by hand, and checking the channels before loading. */
final class CalibrationActions {
    private static final double CHECK_SECONDS = 30;
    private static final int CHECK_VALUES = 2_000_000;

    /** The sign of a gauge is judged at this share of the ultimate load, unless it is next to the neutral axis. */
    private static final double SMALL_LOAD = 0.1;

    private static final double LEAST_STRAIN = 10e-6;

    private final Recording recording;

    private CalibrationActions(Recording recording) {
        this.recording = recording;
    }

    static Map<String, PageAction> of(Recording recording) {
        CalibrationActions actions = new CalibrationActions(recording);
        return Map.of(
                "check", request -> actions.check(), "read-raw", actions::readRaw, "calibrate", actions::calibrate);
    }

    /** Each channel's noise and drift over the latest stored frames, and the sign that loading should give it. */
    private Map<String, Object> check() {
        Settings settings;
        List<Frames> blocks = new ArrayList<>();
        try (RunReader run = RunReader.open(recording.file())) {
            settings = Settings.of(recording.file().toString(), run.events());
            Rig rig = settings.test().rig();
            int frames =
                    CHECK_VALUES / (rig.channels().size() + 1) / rig.sources().size();
            rig.sources().stream()
                    .filter(source -> isLive(source.name()))
                    .forEach(source -> run.tail(source.name(), frames).ifPresent(tail -> blocks.addAll(tail.blocks())));
        }
        if (blocks.isEmpty()) {
            throw new InputException("There are no live readings to check");
        }
        List<NoiseAndDrift> steadiness = NoiseAndDrift.of(settings, blocks, CHECK_SECONDS);
        List<Integer> signs = recording.look(monitor -> monitor.test().rig().channels().stream()
                .map(channel -> sign(channel.sensor(), monitor))
                .toList());
        double seconds = steadiness.stream()
                .mapToDouble(NoiseAndDrift::seconds)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return Map.of(
                "text", "Checked the last " + Unit.digits(seconds, 2) + " s", "channels", steadiness, "signs", signs);
    }

    /** 1 or −1 for a reading that must rise or fall under load; 0 where that is not known. */
    private static int sign(Sensor sensor, Monitor monitor) {
        if (sensor instanceof Sensor.LoadCell || sensor instanceof Sensor.Lvdt) {
            return 1;
        }
        double strain = monitor.comparison()
                .prediction()
                .map(beam -> beam.response(sensor)
                        .applyAsDouble(SMALL_LOAD * beam.ultimate().load()))
                .orElse(0.0);
        return Math.abs(strain) > LEAST_STRAIN ? (int) Math.signum(strain) : 0;
    }

    /** The raw value goes as text, since numbers for the page are rounded. */
    private Map<String, Object> readRaw(JsonNode request) {
        TestFile test = recording.look(Monitor::test);
        Channel channel = channel(test, request);
        OptionalDouble raw = recording.recentRaw(test.rig().indexOf(channel.name()));
        if (raw.isEmpty() || !isLive(channel.source())) {
            throw new InputException("There is no live reading of " + channel.name());
        }
        String digits = Unit.digits(raw.getAsDouble(), 9);
        return Map.of("text", "The raw value of " + channel.name() + " is " + digits, "raw", digits);
    }

    /** Gives the run a new test file, in which the channel is the straight line through two points. */
    private synchronized Map<String, Object> calibrate(JsonNode request) {
        if (!recording.disk().problem().isEmpty()) {
            throw new InputException("A channel can be calibrated only when the disk takes readings again");
        }
        TestFile test = testInForce();
        Channel channel = channel(test, request);
        Unit unit = channel.unit(test.units());
        JsonNode first = request.path("points").path(0);
        JsonNode second = request.path("points").path(1);
        double scale =
                (number(second, "value") - number(first, "value")) / (number(second, "raw") - number(first, "raw"));
        if (!Double.isFinite(scale) || scale == 0) {
            throw new InputException("The two points must differ, both in their raw values and in what was applied");
        }
        String scaleText = (Unit.digits(scale, 9) + " " + unit.symbol()).strip();
        String zeroText = Unit.digits(number(first, "raw") - number(first, "value") / scale, 10);
        TestFile calibrated = TestFileEditor.with(
                test,
                Map.of(
                        List.of("channels", channel.name(), "calibration"),
                        "",
                        List.of("channels", channel.name(), "scale"),
                        "'" + scaleText.replace("'", "''") + "'",
                        List.of("channels", channel.name(), "zero"),
                        zeroText));
        String text = "Calibrated %s for the whole run, with scale: %s and zero: %s. Its scale was %s"
                .formatted(
                        channel.name(),
                        scaleText,
                        zeroText,
                        (Unit.digits(unit.express(channel.scale().value()), 6) + " " + unit.symbol()).strip());
        CountDownLatch stored = new CountDownLatch(1);
        recording.add(Settings.testFile(recording.time(), calibrated, text));
        recording.whenStored(stored::countDown, true);
        return Map.of("text", isDone(stored) ? text : text + ". The disk has not yet taken the change");
    }

    /** From the run file, since the monitor lags while it reads the run again after the last calibration. */
    private TestFile testInForce() {
        try (StoredRun run = StoredRun.open(recording.file())) {
            return run.test();
        }
    }

    private static boolean isDone(CountDownLatch latch) {
        try {
            return latch.await(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private Channel channel(TestFile test, JsonNode request) {
        String name = request.path("channel").asText();
        int index = test.rig().indexOf(name);
        recording.refuseWhileCatchingUp();
        if (index < 0) {
            throw new InputException("There is no channel " + name);
        } else if (test.rig().channels().get(index).isSum()) {
            throw new InputException(name + " is a sum: calibrate the channels in it");
        }
        return test.rig().channels().get(index);
    }

    private static double number(JsonNode point, String key) {
        String text = point.path(key).asText();
        if (text.isBlank()) {
            throw new InputException("For both points, type in what is applied and press Read");
        }
        try {
            Quantity quantity = Quantity.parse(text, Dimension.OTHER);
            if (!quantity.unit().symbol().isEmpty()) {
                throw new IllegalArgumentException("is \"" + text + "\": write only the number");
            }
            return quantity.number();
        } catch (IllegalArgumentException e) {
            throw new InputException("A point's " + (key.equals("raw") ? "raw value " : "value ") + e.getMessage(), e);
        }
    }

    private boolean isLive(String source) {
        return recording.health().stream().noneMatch(health -> health.source().equals(source) && health.stale());
    }
}
