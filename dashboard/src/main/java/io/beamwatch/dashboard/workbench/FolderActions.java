package io.beamwatch.dashboard.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.config.read.SavedText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;

/** What the folder's screen does. */
record FolderActions(ProjectFolder project, FolderListing listing, TestFileStore tests) {
    record NewFolder(String path) {}

    Map<String, Action> byName() {
        FileChanges changes = new FileChanges(project, listing, tests);
        return Map.of(
                "rename",
                        request -> changes.rename(
                                project.listed(request), request.path("name").asText()),
                "referrers", request -> changes.referrers(project.listed(request)),
                "remove", request -> changes.remove(project.listed(request)),
                "bin", request -> changes.removed(),
                "restore", request -> changes.restore(request.path("id").asText()),
                "list", request -> listing.of(project.folder(request)),
                "make-folder",
                        request -> new NewFolder(project.pathOf(Files.createDirectory(project.unused(request, "")))),
                "create",
                        request -> tests.create(
                                project.unused(request, ".yaml"), startingText(request), request.path("edits")));
    }

    /** The text of a new test file: a {@code copy} of another, an {@code example}, or else an empty test. */
    private String startingText(JsonNode request) throws IOException {
        return request.has("copy")
                ? SavedText.read(project.test(request.path("copy").asText()))
                : ExampleTests.text(request.path("example").asText()).orElse("beamwatch: 1\n");
    }
}
