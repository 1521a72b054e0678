package io.beamwatch.dashboard.workbench;

import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.InputException;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.rig.Link;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.rig.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Starts the commands that serve a run's page. A recording is left to itself; the others end with the workbench. */
final class RunPages implements AutoCloseable {
    private static final int MOST_PAGES = 4;

    /** What {@code run} prints once its run is closed, and it does no more than serve the page. */
    private static final String ONLY_SHOWS = "The page stays up";

    private final ProjectFolder project;
    private final Path scratch;

    /** By the run or test file that each shows, the oldest first. */
    private final Map<Path, ChildProcess> shown = new LinkedHashMap<>();

    /** The process of a recording stays to show its run, after that has ended. */
    private final Map<Path, ChildProcess> recorders = new ConcurrentHashMap<>();

    RunPages(ProjectFolder project, Path scratch) {
        this.project = project;
        this.scratch = scratch;
    }

    /** Records a new run, or with {@code resume} one that exists. Each of these methods gives the address of the page. */
    String record(Path test, Path run, boolean resume) throws IOException, InterruptedException {
        requireFree(
                new GuardedReader(project).read(test, TestFileReader.Need.RIG).rig(), ProjectFolder.folderOf(test));
        stop(run);
        List<String> args = new ArrayList<>(List.of("run", test.toString(), "--out", run.toString(), "--port=0"));
        if (resume) {
            args.add("--resume");
        }
        ChildProcess child = ChildProcess.start(ProjectFolder.folderOf(test), true, Map.of(), args);
        String address = child.awaitPage();
        recorders.put(run, child);
        return address;
    }

    String view(Path run) throws IOException, InterruptedException {
        return show(run, "view", run.toString());
    }

    String demo(boolean fatigue, Path run) throws IOException, InterruptedException {
        return show(run, "demo", fatigue ? "fatigue" : "static", "--out", run.toString());
    }

    /** Its run is not kept. */
    String rehearse(Path test) throws IOException, InterruptedException {
        new GuardedReader(project).read(test, TestFileReader.Need.SPECIMEN);
        Path run = Files.createTempDirectory(scratch, "rehearsal").resolve("rehearsal.run");
        return show(test, "demo", "--test", test.toString(), "--out", run.toString());
    }

    /** Refuses to open a port or socket from which a run in the folder is being recorded, which could disturb it. */
    void requireFree(Rig rig, Path folder) throws IOException {
        for (Path file : project.entries(folder)) {
            if (ProjectFolder.isRun(file) && RunReader.isBeingRecorded(file)) {
                try (StoredRun run = StoredRun.open(file)) {
                    Optional<String> shared = wires(rig)
                            .filter(wires(run.test().rig()).toList()::contains)
                            .findFirst();
                    if (shared.isPresent()) {
                        throw new InputException(project.pathOf(file) + " is being recorded from " + shared.get()
                                + ": end that recording first");
                    }
                }
            }
        }
    }

    private static Stream<String> wires(Rig rig) {
        return rig.sources().stream()
                .map(Source::link)
                .filter(link -> link instanceof Link.Serial || link instanceof Link.Tcp)
                .map(Link::address);
    }

    private String show(Path subject, String... args) throws IOException, InterruptedException {
        ChildProcess child;
        synchronized (this) {
            stop(subject);
            if (shown.size() == MOST_PAGES) {
                stop(shown.keySet().iterator().next());
            }
            child = ChildProcess.start(
                    ProjectFolder.folderOf(subject),
                    false,
                    Map.of(),
                    Stream.concat(Stream.of(args), Stream.of("--port=0")).toList());
            shown.put(subject, child);
        }
        return child.awaitPage();
    }

    private synchronized void stop(Path subject) throws IOException {
        Optional.ofNullable(shown.remove(subject)).ifPresent(ChildProcess::stop);
        ChildProcess recorder = recorders.get(subject);
        if (recorder != null && recorder.output().contains(ONLY_SHOWS)) {
            recorders.remove(subject);
            recorder.stop();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        for (Path subject : Stream.concat(shown.keySet().stream(), recorders.keySet().stream())
                .toList()) {
            stop(subject);
        }
    }
}
