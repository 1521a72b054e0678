package io.beamwatch.dashboard.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.read.TestFileReader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class SpecimenDrawingTest {
    private static final String BEAM = """
            beamwatch: 1
            name: B1
            specimen:
              section: {shape: rectangle, width: 200 mm, height: 300 mm}
              concrete: {strength: 32 MPa}
              bars:
                - {%s, depth: 260 mm, yield: 500 MPa}
                - {%1$s, depth: 255 mm, yield: 500 MPa}
              stirrups: %s
            setup: {span: 2400 mm, loading: {type: three-point}}
            """;

    @Test
    void eachBarAndStirrupIsDrawnWithItsSize() {
        List<Drawing.View> views =
                views("count: 3, diameter: '#5'", "{diameter: 8 mm, spacing: 100 mm, yield: 500 MPa}");

        assertThat(count(views.get(0), "stirrup")).isEqualTo(25);
        assertThat(texts(views.get(0))).contains("Stirrups: 2 legs of Ø8 mm, every 100 mm");
        assertThat(count(views.get(1), "bar")).isEqualTo(6);
        List<Drawing.Label> notes = views.get(1).labels().stream()
                .filter(label -> label.text().equals("3 × #5"))
                .toList();
        assertThat(notes.get(1).y() - notes.get(0).y()).isGreaterThanOrEqualTo(15);
    }

    @Test
    void anAreaAloneIsDrawnAsNoBarAndNoLeg() {
        List<Drawing.View> views = views("area: 400 mm2", "{area: 100 mm2, spacing: 200 mm, yield: 500 MPa}");

        assertThat(count(views.get(0), "stirrup")).isEqualTo(13);
        assertThat(count(views.get(1), "bar") + count(views.get(1), "stirrup")).isZero();
        assertThat(texts(views.get(1))).contains("400 mm²");
    }

    @Test
    void stirrupsThatAreAbsentOrTooCloseToTellApartAreNotDrawn() {
        Drawing.View none = views("area: 400 mm2", "none").get(0);
        Drawing.View close = views("area: 400 mm2", "{diameter: 3 mm, spacing: 10 mm, yield: 500 MPa}")
                .get(0);

        assertThat(count(none, "stirrup") + count(close, "stirrup")).isZero();
        assertThat(texts(none)).noneMatch(text -> text.startsWith("Stirrups"));
        assertThat(texts(close)).anyMatch(text -> text.endsWith("every 10 mm"));
    }

    private static List<Drawing.View> views(String bars, String stirrups) {
        return SpecimenDrawing.of(TestFileReader.read("b", BEAM.formatted(bars, stirrups), Map.of()))
                .orElseThrow()
                .views();
    }

    private static long count(Drawing.View view, String style) {
        return view.strokes().stream()
                .filter(stroke -> stroke.style().equals(style))
                .count();
    }

    private static List<String> texts(Drawing.View view) {
        return view.labels().stream().map(Drawing.Label::text).toList();
    }
}
