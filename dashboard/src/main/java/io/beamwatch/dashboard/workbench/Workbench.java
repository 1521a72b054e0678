package io.beamwatch.dashboard.workbench;

import io.beamwatch.config.InputException;
import io.beamwatch.config.Wording;
import io.beamwatch.config.read.KeyDescription;
import io.beamwatch.config.read.SavedText;
import io.beamwatch.config.read.TestFileSchema;
import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.BuiltInAlarm;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import io.beamwatch.dashboard.web.AccessTokens;
import io.beamwatch.dashboard.web.WebServer;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** The workbench's routes. It listens on loopback alone, and every request needs its token. */
public final class Workbench implements AutoCloseable {
    /** With this system property, a command opens no browser, since the workbench's page does. */
    public static final String NO_BROWSER = "beamwatch.noBrowser";

    private static final int MAX_REQUEST_BYTES = 4 << 20;

    /** A report carries its style and figures within it, and runs no script. */
    private static final String REPORT_POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'";

    private final ProjectFolder project;
    private final Function<List<String>, CommandOutput> commands;
    private final Path scratch = Files.createTempDirectory("beamwatch-workbench");
    private final AccessTokens tokens =
            new AccessTokens(UUID.randomUUID().toString(), UUID.randomUUID().toString());
    private final TestFileStore tests;
    private final FolderListing listing;
    private final RunPages pages;
    private final RigActions rig;
    private final LoggerImport imports;
    private final Javalin server;

    private record Version(String version) {}

    private record Page(String address) {}

    /** What the page needs once. */
    private record About(
            String folder,
            List<KeyDescription> keys,
            Map<String, Units> units,
            List<ExampleTests.Example> examples,
            List<String> results,
            List<String> alarms,
            long mostUploaded) {}

    /** The units of one dimension, with the usual one of each system. */
    private record Units(Unit si, Unit us, List<Unit> all) {}

    /**
     * Starts serving.
     *
     * @param commands runs a beamwatch command in this process
     * @param quit is called when the page asks the workbench to end
     */
    public Workbench(ProjectFolder project, int port, Function<List<String>, CommandOutput> commands, Runnable quit)
            throws IOException {
        this.project = project;
        this.commands = commands;
        tests = new TestFileStore(project);
        listing = new FolderListing(project);
        pages = new RunPages(project, scratch);
        rig = new RigActions(project, pages, scratch);
        imports = new LoggerImport(project, scratch);
        server = WebServer.start(loopback(port), Optional.of(tokens), config -> configure(config, actions(quit)));
    }

    /** Where it listens. */
    public static InetSocketAddress loopback(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }

    /** The address of the page, with its token. */
    public String link() {
        return "http://127.0.0.1:" + server.port() + "/?token=" + tokens.control();
    }

    private void configure(JavalinConfig config, Map<String, Action> actions) {
        config.http.maxRequestSize = MAX_REQUEST_BYTES;
        config.routes.get(
                "/",
                request -> request.contentType("text/html; charset=utf-8")
                        .result(Objects.requireNonNull(
                                Workbench.class.getResourceAsStream("/web/workbench/index.html"))));
        config.routes.get("/schema.json", request -> WebServer.answer(request, TestFileSchema.schema()));
        config.routes.get("/report", request -> document(request, "report"));
        config.routes.get("/compare", request -> document(request, "compare"));
        config.routes.put(
                "/api/upload",
                request -> WebServer.answer(
                        request,
                        Map.of(
                                "upload",
                                imports.receive(
                                        String.valueOf(request.queryParam("name")),
                                        request.req().getContentLengthLong(),
                                        request.req().getInputStream()))));
        actions.forEach((name, action) -> config.routes.post(
                "/api/" + name, request -> WebServer.answer(request, action.perform(WebServer.command(request)))));
        config.routes.exception(
                ConflictResponse.class,
                (conflict, request) -> WebServer.answer(
                        request.status(HttpStatus.CONFLICT), Map.of("text", String.valueOf(conflict.getMessage()))));
        config.routes.exception(
                IOException.class,
                (failure, request) -> WebServer.answer(
                        request.status(HttpStatus.INTERNAL_SERVER_ERROR),
                        Map.of("text", "A file could not be read or written: " + failure)));
    }

    private Map<String, Action> actions(Runnable quit) {
        Map<String, Action> actions = new HashMap<>();
        actions.put("about", request -> about());
        actions.put("quit", request -> done(quit));

        actions.putAll(new FolderActions(project, listing, tests).byName());
        actions.put("open", request -> tests.open(project.test(request)));
        actions.put("version", request -> new Version(tests.version(project.test(request))));
        actions.put("save", request -> tests.save(project.test(request), request));
        actions.put("preview", request -> BeamPreview.of(new GuardedReader(project), project.test(request)));
        actions.put("band", request -> BeamPreview.BandMessage.of(new GuardedReader(project), project.test(request)));
        actions.put("predict", request -> explain(project.test(request), "predict", "--band"));
        actions.put("design", request -> explain(project.test(request), "design"));

        actions.putAll(rig.byName());
        actions.put("notify", request -> sendTrial(project.test(request)));

        actions.put(
                "record",
                request ->
                        page(record(project.test(request), request.path("name").asText())));
        actions.put("resume", request -> page(resume(project.test(request), project.run(request))));
        actions.put("rehearse", request -> page(pages.rehearse(project.test(request))));
        actions.put(
                "demo",
                request -> page(pages.demo(request.path("fatigue").asBoolean(), project.unused(request, ".run"))));
        actions.put("view", request -> page(pages.view(project.run(request))));

        actions.putAll(imports.byName());
        return actions;
    }

    private CommandOutput sendTrial(Path test) throws IOException, InterruptedException {
        new GuardedReader(project).read(test);
        CommandOutput said = ChildProcess.start(
                        ProjectFolder.folderOf(test), false, Map.of(), List.of("notify", test.toString()))
                .awaitEnd();
        return new CommandOutput(said.status(), GuardedReader.withoutVariables(said.out(), SavedText.read(test)), "");
    }

    private String record(Path test, String name) throws IOException, InterruptedException {
        Path run = project.unused(ProjectFolder.folderOf(test), name, ".run");
        synchronized (rig) {
            rig.stopListening();
            return pages.record(test, run, false);
        }
    }

    private String resume(Path test, Path run) throws IOException, InterruptedException {
        synchronized (rig) {
            rig.stopListening();
            return pages.record(test, run, true);
        }
    }

    private About about() throws IOException {
        Map<String, Units> units = new LinkedHashMap<>();
        for (Dimension dimension : Dimension.values()) {
            List<Unit> all = Unit.symbols(dimension).stream()
                    .flatMap(symbol -> Unit.find(symbol, dimension).stream())
                    .toList();
            units.put(
                    Wording.key(dimension),
                    new Units(UnitSystem.SI.unit(dimension), UnitSystem.US.unit(dimension), all));
        }
        return new About(
                project.root().toString(),
                KeyDescription.ALL,
                units,
                ExampleTests.all(),
                AlarmRule.RESULTS.keySet().stream().sorted().toList(),
                BuiltInAlarm.titles(true),
                LoggerImport.MAX_BYTES);
    }

    private CommandOutput explain(Path test, String... command) {
        new GuardedReader(project).read(test);
        return commands.apply(Stream.concat(Stream.of(command), Stream.of(test.toString()))
                        .toList())
                .orThrow();
    }

    /** Shows what a command writes of some runs. From a damaged run it still writes a document, which says so. */
    private void document(Context request, String command) throws IOException {
        Path file = Files.createTempDirectory(scratch, command).resolve(command + ".html");
        try {
            List<String> args = new ArrayList<>(List.of(command, "--out=" + file));
            request.queryParams("run").forEach(run -> args.add(project.run(run).toString()));
            CommandOutput said = commands.apply(args);
            if (!Files.exists(file)) {
                throw new InputException(said.err());
            }
            request.header("Content-Security-Policy", REPORT_POLICY)
                    .contentType("text/html; charset=utf-8")
                    .result(Files.readAllBytes(file));
            Files.delete(file);
        } catch (InputException e) {
            request.status(HttpStatus.BAD_REQUEST)
                    .contentType("text/plain; charset=utf-8")
                    .result(String.valueOf(e.getMessage()));
        }
    }

    private static Page page(String address) {
        return new Page(address);
    }

    private static Object done(Runnable action) {
        action.run();
        return Map.of();
    }

    @Override
    public void close() throws IOException {
        server.stop();
        listing.close();
        rig.close();
        pages.close();
        try (Stream<Path> files = Files.walk(scratch)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
