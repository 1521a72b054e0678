package io.beamwatch.acquisition.notify;

import io.beamwatch.acquisition.instrument.SourceHealth;
import io.beamwatch.acquisition.run.BackgroundService;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.config.rig.BuiltInAlarm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Raises the alarms that no reading can: a source that has gone silent, a disk that is filling, a fault of our own. */
public final class Watchdog implements BackgroundService {
    private static final double SILENT_SECONDS = 10;
    private static final long LOOK_MS = 500;

    private final Recording recording;
    private final DiskSpace room;
    private final Optional<Process> awake = StayAwake.start();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private volatile List<Report> reports = List.of();

    /** Starts watching a recording. */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the timer is shut down.
    public Watchdog(Recording recording) {
        this.recording = recording;
        room = new DiskSpace(recording);
        timer.scheduleWithFixedDelay(this::look, 0, LOOK_MS, TimeUnit.MILLISECONDS);
    }

    /** What the user should know before walking away, in sentences. */
    public List<String> advice() {
        return room.advice();
    }

    private void look() {
        if (!recording.catchingUp()) {
            reports = List.of(
                    room.measure(recording.look(monitor -> monitor.cycling().count())));
        }
        Map<BuiltInAlarm, Optional<String>> causes = Map.of(
                BuiltInAlarm.SOURCE_SILENT, silence(recording.health()),
                BuiltInAlarm.DISK_NEARLY_FULL, room.shortage(),
                BuiltInAlarm.MONITOR_FAULT, Optional.of(recording.fault()).filter(fault -> !fault.isEmpty()));
        causes.forEach((alarm, cause) -> recording.alarms().report(alarm.title(), recording.time(), cause));
    }

    /** Until the first frame of any source, the rig is still being set up. */
    private static Optional<String> silence(List<SourceHealth> sources) {
        if (sources.stream().allMatch(source -> source.frames() == 0)) {
            return Optional.empty();
        }
        return sources.stream()
                .filter(source -> source.silentSeconds() > SILENT_SECONDS + 3 * source.usualSeconds())
                .map(source -> "no reading from " + source.source() + " for " + Math.round(source.silentSeconds())
                        + " s" + (source.problem().isEmpty() ? "" : " (" + source.problem() + ")"))
                .reduce((one, another) -> one + "; " + another);
    }

    @Override
    public List<Report> reports() {
        return reports;
    }

    @Override
    public void finish() {
        timer.shutdown();
        awake.ifPresent(Process::destroy);
    }
}
