package io.beamwatch.dashboard.cli.before;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.cli.terminal.TerminalCommand;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a commented test file to start from.")
public final class InitCommand extends TerminalCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "TEST",
            description = "The file to make, or - to print it. Default: test.yaml.")
    private Path file = Path.of("test.yaml");

    @Override
    public Integer call() throws IOException {
        try (InputStream template = Objects.requireNonNull(InitCommand.class.getResourceAsStream("/tests/init.yaml"))) {
            if (file.toString().equals("-")) {
                out().print(new String(template.readAllBytes(), UTF_8));
                return 0;
            }
            Files.copy(template, file);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(file + ": exists, and is left as it is: give another name", e);
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw new InputException(
                    file + ": cannot be made: check that its folder exists, and that you may write there", e);
        }
        out().println("Wrote " + file + ". Put in your beam and rig, then run: beamwatch check " + file);
        return 0;
    }
}
