package io.beamwatch.acquisition.monitor;

import static io.beamwatch.acquisition.lab.SampleFrames.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.monitor.Alarm.State;
import io.beamwatch.analysis.member.Prediction;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class AlarmsTest {
    private static final String BEAM = """
            specimen:
              section: {shape: rectangle, width: 150 mm, height: 250 mm}
              concrete: {strength: 32 MPa}
              bars: [{area: 462 mm2, depth: 215 mm, yield: 400 MPa}]
            setup: {span: 2000 mm, loading: {type: three-point}}
            """;

    private static MonitorFixture rule(String rule) {
        return new MonitorFixture(BEAM + "alarms: [{name: rule, when: " + rule + "}]");
    }

    @Test
    void anAlarmLatchesUntilAcknowledgedAndClearsOnlyOnceItsCauseHasGone() {
        MonitorFixture test = rule("force > 50 kN");
        test.feed(0, 60, i -> row(i, i, 0));
        test.feed(60, 120, i -> row(i, 120 - i, 0));
        assertThat(test.firstAlarm()).isEqualTo(new Alarm("rule", State.ACTIVE, "force is 52 kN, above 50 kN"));

        test.feed(120, 180, i -> row(i, i - 120, 0));
        test.monitor.alarms().acknowledge("rule", 180);
        Random noise = new Random(1);
        test.feed(180, 2000, i -> row(i, 50 + 0.2 * noise.nextGaussian(), 0));
        assertThat(test.firstAlarm().state()).as("hovering at the threshold").isEqualTo(State.ACKNOWLEDGED);

        test.feed(2000, 2050, i -> row(i, 2050 - i, 0));
        assertThat(test.noticed)
                .extracting(event -> event.get("state"))
                .containsExactly("active", "acknowledged", "clear");
    }

    @Test
    void loneSpikesRaiseNothing() {
        MonitorFixture test = rule("deflection > 5 mm");
        test.feed(0, 1000, i -> row(i, 10, i % 100 == 50 ? 80 : 1));
        assertThat(test.noticed).isEmpty();
    }

    @Test
    void aRuleWhoseSensorHasDiedSaysSo() {
        MonitorFixture test = rule("mid > 5 mm");
        test.feed(0, 200, i -> row(i, 10, i < 100 ? 1 : Double.NaN));
        assertThat(test.noticed)
                .singleElement()
                .extracting(Event::text)
                .asString()
                .startsWith("Alarm, sensor lost: mid");
    }

    @Test
    void underCyclicLoadAPeakPastTheThresholdInEveryCycleCountsAsStayingPastIt() {
        MonitorFixture test = new MonitorFixture("""
test: {type: fatigue, load: {min: 10 kN, max: 50 kN}, frequency: 1 Hz}
alarms: [{name: sag, when: deflection > 5.2 mm, for: 5 cycles}, {name: done, when: cycles > 99}]
""");
        IntFunction<double[]> cycling = i -> {
            double load = 30 - 20 * Math.cos(i * Math.PI / 10);
            return row(i / 20.0, load, load / 10 + Math.min(0.25, i / 4000.0));
        };
        test.feed(0, 20 * 43, cycling);
        assertThat(test.firstAlarm().state()).as("three peaks so far").isEqualTo(State.CLEAR);
        test.feed(20 * 43, 20 * 46, cycling);
        assertThat(test.firstAlarm().state()).isEqualTo(State.ACTIVE);
        test.feed(20 * 46, 20 * 100 + 1, cycling);
        assertThat(test.monitor.alarms().list().get(1).state()).isEqualTo(State.ACTIVE);
    }

    @Test
    void forCountsTheRunsTimeWithoutABreak() {
        MonitorFixture test = rule("force < 5 kN, for: 5 s");
        test.feed(0, 1000, i -> row(i / 10.0, i % 100 < 45 ? 4 : 6, 0));
        assertThat(test.noticed).isEmpty();
        test.feed(1000, 1100, i -> row(i / 10.0, 4, 0));
        assertThat(test.noticed).singleElement().extracting(Event::time).isEqualTo(105.0);
    }

    @ParameterizedTest
    @CsvSource({"1.4, ACTIVE", "1.1, CLEAR"})
    void aSoftBeamIsNoticedOnFirstLoadingAndUnloadingIsNotMistakenForOne(double softness, State expected) {
        MonitorFixture test = rule("deflection_error > 25 %, for: 5 s");
        Prediction beam = test.monitor.comparison().prediction().orElseThrow();
        test.feed(0, 600, i -> row(i, i / 10.0, softness * beam.deflectionAt(1000, 100.0 * i)));
        double top = softness * beam.deflectionAt(1000, 59_900);
        test.feed(600, 1200, i -> row(i, (1199 - i) / 10.0, top * (1 - (i - 600) / 1200.0)));
        assertThat(test.monitor.deflectionError()).isCloseTo(softness - 1, within(1e-6));
        assertThat(test.firstAlarm().state()).isEqualTo(expected);
    }

    @Test
    void aLoadMarginOfTwentyPercentIsReachedAtEightyPercentOfTheUltimate() {
        MonitorFixture test = rule("load_margin < 20 %");
        double ultimate = test.monitor.comparison().ultimateLoad() / 1000;
        test.feed(0, 795, i -> row(i, ultimate * i / 1000, 0));
        assertThat(test.noticed).isEmpty();
        test.feed(795, 830, i -> row(i, ultimate * i / 1000, 0));
        assertThat(test.firstAlarm().state()).isEqualTo(State.ACTIVE);
    }

    @Test
    void theMarginRunsOutAtThePredictedUltimate() {
        MonitorFixture test = rule("margin < 0 %");
        double ultimate = test.monitor.comparison().ultimateLoad() / 1000;
        test.feed(0, 990, i -> row(i, ultimate * i / 1000, 0));
        assertThat(test.noticed).isEmpty();
        test.feed(990, 1100, i -> row(i, ultimate * i / 1000, 0));
        assertThat(test.firstAlarm().state()).isEqualTo(State.ACTIVE);
    }
}
