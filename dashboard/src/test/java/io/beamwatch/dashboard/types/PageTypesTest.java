package io.beamwatch.dashboard.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.MayBeNaN;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PageTypesTest {
    enum Kind {
        STEEL,
        FRP
    }

    record Layer(Kind kind, double depth, @MayBeNaN double strain, Optional<String> gauge, List<Layer> below) {}

    @Test
    void aRecordIsDeclaredAsJsonWritesIt() {
        TypeDeclarations types = new TypeDeclarations();

        assertThat(types.of(Layer.class)).isEqualTo("Java.PageTypesTest.Layer");
        assertThat(types.text())
                .contains("type Kind = 'STEEL' | 'FRP';", "kind: Java.PageTypesTest.Kind;", "depth: number;")
                .contains("strain: number | null;", "gauge?: string;", "below: Array<Java.PageTypesTest.Layer>;");
    }

    /** bin/check then runs tsc, which reads the file. */
    @Test
    void theTypesOfBothServersAreWrittenForThePage() throws IOException {
        assertThat(PageTypes.write()).contains("type TestMessage = {", "\"preview\": Java.BeamPreview;");
    }
}
