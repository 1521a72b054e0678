package io.beamwatch.dashboard.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.acquisition.run.operator.Amendment;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.Difference;
import io.beamwatch.config.read.TestFileChanges;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.dashboard.workbench.TestFileStore.OpenTest;
import io.javalin.http.ConflictResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Lets the forms correct a finished run. A run's test file must always be complete, so the page holds a {@code draft}
 * and sends it with each request, until it is applied as one amendment.
 */
record RunDrafts(ProjectFolder project, TestFileStore tests) {
    /** These no longer matter once a run has ended, and a run keeps none of their secrets. */
    private static final List<String> NOT_TAKEN_UP = List.of("notify", "influx");

    /** A value in which a draft differs from its run, with the draft's text without that. */
    record Change(String sentence, String without) {}

    /** The run's own text, and how a draft differs from it. */
    record Pending(String stored, List<Change> changes) {}

    /**
     * What has changed in a test file since a run last took it. A file with a mistake offers nothing.
     *
     * @param draft the run's text with those changes
     * @param taken the test file's text, to be given to {@code apply}
     */
    record Offer(List<String> changes, String draft, String version, String taken) {}

    /** The fields that a source has in the run, each with its last value. */
    record Recorded(String source, List<LiveFields.Reading> fields) {}

    /** A draft is dropped if the run's test file has changed since it was begun. */
    private record Draft(Path run, TestFileText stored, TestFileText text) {
        String version() {
            return hash(stored) + "/" + hash(text);
        }

        static String hash(TestFileText text) {
            return UUID.nameUUIDFromBytes(text.text().getBytes(UTF_8)).toString();
        }
    }

    Map<String, Action> byName() {
        return Map.of(
                "pending",
                this::pending,
                "offer",
                this::offer,
                "apply",
                this::apply,
                "recorded-fields",
                this::recordedFields);
    }

    OpenTest open(JsonNode request) {
        return describe(draft(request));
    }

    String version(JsonNode request) {
        return draft(request).version();
    }

    DescribedTest described(JsonNode request) {
        return described(draft(request));
    }

    /** The draft with a request's whole {@code text}, or its {@code edits}. Nothing is stored. */
    OpenTest edit(JsonNode request) {
        Draft draft = unchanged(request);
        return describe(new Draft(
                draft.run,
                draft.stored,
                TestFileStore.withEdits(request.path("text").asText(draft.text.text()), request.path("edits"))));
    }

    private Pending pending(JsonNode request) {
        Draft draft = draft(request);
        TestFileChanges changes = new TestFileChanges(draft.stored, draft.text);
        return new Pending(
                draft.stored.text(),
                changes.differences().stream()
                        .map(value -> new Change(
                                value.sentence(),
                                changes.undoneIn(draft.text, List.of(value)).text()))
                        .toList());
    }

    private Offer offer(JsonNode request) {
        TestFileText file;
        try {
            file = new TestFileText(new GuardedReader(project)
                    .read(project.test(request.path("test").asText()))
                    .text());
        } catch (InputException incomplete) {
            return new Offer(List.of(), "", "", "");
        }
        Draft draft = draft(request);
        TestFileText merged;
        try (RunReader run = RunReader.open(draft.run)) {
            merged = new TestFileChanges(new TestFileText(Settings.lastTaken(run.events())), file)
                    .appliedTo(draft.text, List.of());
        }
        for (String key : NOT_TAKEN_UP) {
            merged = merged.with(List.of(key), draft.text.keys().get(key));
        }
        List<Difference> changes = new TestFileChanges(draft.text, merged).differences();
        // Another port or baud rate is no reason to correct a run.
        boolean matters =
                changes.stream().anyMatch(change -> !change.path().get(0).equals("sources"));
        return new Offer(
                matters ? changes.stream().map(Difference::sentence).toList() : List.of(),
                merged.text(),
                draft.version(),
                file.text());
    }

    private OpenTest apply(JsonNode request) throws IOException {
        Path run = project.run(request.path("path").asText());
        try (Amendment amendment = Amendment.of(run)) {
            TestFile edited = described(unchanged(request)).read(TestFileReader.Need.RIG);
            if (request.hasNonNull("taken")) {
                amendment.takeUp(edited, new TestFileText(request.path("taken").asText()).read());
            } else {
                amendment.edit(edited);
            }
            amendment.commit(request.path("why").asText());
        }
        return open(request);
    }

    private List<Recorded> recordedFields(JsonNode request) {
        Path file = project.run(request.path("path").asText());
        try (RunReader run = RunReader.open(file)) {
            return Settings.of(file.toString(), run.events()).test().rig().sources().stream()
                    .map(source -> new Recorded(
                            source.name(),
                            run.tail(source.name(), 1)
                                    .map(LiveFields::lastFrame)
                                    .orElse(List.of())))
                    .toList();
        }
    }

    private Draft draft(JsonNode request) {
        Path file = project.run(request.path("path").asText());
        try (StoredRun run = StoredRun.open(file)) {
            TestFileText stored = new TestFileText(run.test().text());
            boolean fits = request.at("/draft/version").asText().startsWith(Draft.hash(stored));
            return new Draft(
                    file,
                    stored,
                    fits ? new TestFileText(request.at("/draft/text").asText()) : stored);
        }
    }

    private Draft unchanged(JsonNode request) {
        Draft draft = draft(request);
        if (!draft.version().equals(request.path("version").asText())) {
            throw new ConflictResponse(project.pathOf(draft.run) + " was changed elsewhere, and that change is kept.");
        }
        return draft;
    }

    private OpenTest describe(Draft draft) {
        return tests.describe(described(draft), draft.version(), draft.text.text());
    }

    private DescribedTest described(Draft draft) {
        GuardedReader.shownVariables(draft.text).stream().findFirst().ifPresent(name -> {
            throw new InputException("A run cannot use ${" + name + "}: give the value itself");
        });
        return new DescribedTest(new GuardedReader(project), draft.run, draft.text);
    }
}
