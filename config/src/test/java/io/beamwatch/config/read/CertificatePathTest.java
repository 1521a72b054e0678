package io.beamwatch.config.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class CertificatePathTest {
    @TempDir
    private Path folder;

    @Test
    void aCertificateBesideTheTestFileIsFoundFromAnyWorkingFolder() throws IOException {
        Path certificate = Files.createFile(folder.resolve("ca.pem"));
        TestFile test = TestFileReader.read(Files.writeString(folder.resolve("b.yaml"), """
                beamwatch: 1
                name: B
                sources:
                  near: {type: mqtt, url: 'mqtts://127.0.0.1', topic: a, ca_file: ca.pem, format: {type: json}}
                  far: {type: mqtt, url: 'mqtts://127.0.0.1', topic: b, ca_file: other.pem, format: {type: json}}
                """));

        assertThat(test.rig().sources())
                .extracting(source -> ((Link.Mqtt) source.link()).caFile().orElseThrow())
                .containsExactly(certificate.toString(), "other.pem");
        assertThat(test.text()).doesNotContain(folder.toString());
    }
}
