package io.beamwatch.dashboard.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.config.read.SavedText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;

/** What the folder's screen does. */
record FolderActions(ProjectFolder project, FolderListing listing, TestFileStore tests) {

    Map<String, Action> byName() {
        return Map.of(
                "list", request -> listing.of(project.folder(request)),
                "make-folder",
                        request -> Map.of("path", project.pathOf(Files.createDirectory(project.unused(request, "")))),
                "create",
                        request -> tests.create(
                                project.unused(request, ".yaml"), startingText(request), request.path("edits")));
    }

    /** That of the test file to {@code copy}, of an {@code example}, or else of a file with nothing in it. */
    private String startingText(JsonNode request) throws IOException {
        return request.has("copy")
                ? SavedText.read(project.test(request.path("copy").asText()))
                : ExampleTests.text(request.path("example").asText()).orElse("beamwatch: 1\n");
    }
}
