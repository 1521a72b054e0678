package io.beamwatch.config.read;

import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.rig.Fatigue.Baseline;
import io.beamwatch.config.units.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code test}. */
final class FatigueReader {
    private static final long MAX_CYCLES = 1_000_000_000_000L;
    private static final long MAX_BASELINE_CYCLES = 100_000;
    private static final Pattern FROM_TO =
            Pattern.compile("(?i)(?:cycles )?(\\d{1,12}) ?(?:to|-|–|\\.\\.) ?(\\d{1,12})(?: cycles)?");

    private FatigueReader() {}

    static Optional<Fatigue> read(YamlNode test) {
        if (test.get("type").option("static", "fatigue").equals("static")) {
            return Optional.empty();
        }
        YamlNode load = test.get("load");
        double min = load.get("min").value(Dimension.FORCE);
        double max = load.get("max").positive(Dimension.FORCE);
        if (min >= max) {
            min = load.get("min").refuse("it must be less than max");
        }
        YamlNode cycles = test.get("cycles");
        Fatigue usual = new Fatigue(
                min,
                max,
                test.get("frequency").positive(Dimension.FREQUENCY),
                cycles.present() ? OptionalLong.of(cycles.whole(1, MAX_CYCLES)) : OptionalLong.empty(),
                test.get("first_cycle").whole(0, MAX_CYCLES, 1));
        if (usual.firstCycle() > usual.cycles().orElse(MAX_CYCLES)) {
            test.get("first_cycle").refuse("it is past cycles, which is the number of the test's last cycle");
        }
        return Optional.of(new Fatigue(
                min,
                max,
                usual.frequency(),
                usual.cycles(),
                usual.firstCycle(),
                test.get("baseline")
                        .optional(node -> baseline(node, usual.firstCycle()))
                        .orElse(usual.baseline()),
                load.get("tolerance").positive(Dimension.FORCE, usual.tolerance()),
                load.get("noise_band").optionalNumber(node -> noiseBand(node, usual.loadRange())),
                test.get("longest_pause").positive(Dimension.TIME, usual.longestPause()),
                test.get("lag").optional(node -> lag(node, usual.frequency())).orElse(0.0)));
    }

    private static double noiseBand(YamlNode node, double loadRange) {
        double band = node.positive(Dimension.FORCE);
        return band >= loadRange ? node.refuse("it must be less than max − min, or no cycle would count") : band;
    }

    private static double lag(YamlNode node, double frequency) {
        double lag = node.value(Dimension.TIME);
        return Math.abs(lag) * frequency > 0.25 ? node.refuse("it must be less than a quarter of a cycle") : lag;
    }

    /** Cycles as {@code {from: 100, to: 200}}, {@code [100, 200]} or {@code 100 to 200}; or a stiffness. */
    private static Baseline baseline(YamlNode node, long firstCycle) {
        Baseline.Cycles cycles;
        if (node.isGroup() || node.items().size() == 2) {
            List<YamlNode> ends = node.isGroup() ? List.of(node.get("from"), node.get("to")) : node.items();
            cycles = new Baseline.Cycles(
                    ends.get(0).whole(firstCycle, MAX_CYCLES), ends.get(1).whole(firstCycle, MAX_CYCLES));
        } else {
            Matcher words = FROM_TO.matcher(node.text());
            if (!words.matches()) {
                if (!node.text().contains("/")) {
                    node.refuse("write cycles, as {from: 100, to: 200}, or a stiffness, as 12 kN/mm");
                }
                return new Baseline.Stiffness(node.positive(Dimension.STIFFNESS));
            }
            cycles = new Baseline.Cycles(Long.parseLong(words.group(1)), Long.parseLong(words.group(2)));
        }
        if (cycles.from() < firstCycle
                || cycles.to() < cycles.from()
                || cycles.to() - cycles.from() > MAX_BASELINE_CYCLES) {
            node.fail("must run upwards from cycle %d or later, over at most %d cycles"
                    .formatted(firstCycle, MAX_BASELINE_CYCLES));
        }
        return cycles;
    }
}
