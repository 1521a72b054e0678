package io.beamwatch.config.read;

import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.rig.Fatigue.Baseline;
import io.beamwatch.config.rig.Fatigue.Block;
import io.beamwatch.config.rig.Fatigue.Control;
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
    private static final int MAX_BLOCKS = 1000;
    private static final Pattern FROM_TO =
            Pattern.compile("(?i)(?:cycles )?(\\d{1,12}) ?(?:to|-|–|\\.\\.) ?(\\d{1,12})(?: cycles)?");

    private FatigueReader() {}

    static Optional<Fatigue> read(TypedNode test) {
        if (test.get("type").option().equals("static")) {
            return Optional.empty();
        }
        TypedNode programme = test.get("blocks");
        List<Block> blocks = programme.present() ? blocks(test) : List.of(block(test, test.get("frequency"), 1));
        OptionalLong cycles = OptionalLong.empty();
        if (test.get("cycles").present()) {
            cycles = OptionalLong.of(test.get("cycles").whole(1, MAX_CYCLES));
        } else if (programme.present()) {
            cycles = OptionalLong.of(blocks.stream().mapToLong(Block::cycles).sum());
        }
        Fatigue usual = new Fatigue(blocks, cycles, test.get("first_cycle").whole(0, MAX_CYCLES));
        if (usual.firstCycle() > cycles.orElse(MAX_CYCLES)) {
            test.get("first_cycle").refuse("it is past `cycles`, which is the number of the test's last cycle");
        }
        return Optional.of(new Fatigue(
                blocks,
                cycles,
                usual.firstCycle(),
                test.get("baseline")
                        .optional(node -> baseline(node, usual.firstCycle()))
                        .orElse(usual.baseline()),
                test.get("longest_pause").positive(Dimension.TIME, usual.longestPause()),
                test.get("lag").optional(node -> lag(node, usual.frequency())).orElse(0.0)));
    }

    private static List<Block> blocks(TypedNode test) {
        for (Control control : Control.values()) {
            if (test.get(control.word()).present()) {
                test.get(control.word()).fail("cannot stand beside `blocks`: give each block its own");
            }
        }
        TypedNode usual = test.get("frequency");
        usual.optionalNumber(node -> node.positive(Dimension.FREQUENCY));
        List<TypedNode> items = test.get("blocks").items();
        if (items.isEmpty() || items.size() > MAX_BLOCKS) {
            test.get("blocks").fail("must list from 1 to " + MAX_BLOCKS + " blocks, each with `load` and `cycles`");
            return List.of(new Block(Control.LOAD, 0, 1, 1, 1));
        }
        return items.stream()
                .map(item -> block(
                        item,
                        item.get("frequency").present() || !usual.present() ? item.get("frequency") : usual,
                        Math.max(1, item.get("cycles").whole(1, MAX_CYCLES))))
                .toList();
    }

    private static Block block(TypedNode group, TypedNode frequency, long cycles) {
        Control control = group.get("deflection").present() ? Control.DEFLECTION : Control.LOAD;
        if (group.get("load").present() && control == Control.DEFLECTION) {
            group.get("load").fail("cannot stand beside `deflection`: give the one that the controller holds");
        }
        TypedNode targets = group.get(control.word());
        double min = targets.get("min").value(control.dimension);
        double max = targets.get("max").positive(control.dimension);
        if (min >= max) {
            min = targets.get("min").refuse("it must be less than `max`");
        }
        Block usual = new Block(control, min, max, frequency.positive(Dimension.FREQUENCY), cycles);
        return new Block(
                control,
                min,
                max,
                usual.frequency(),
                cycles,
                targets.get("tolerance").positive(control.dimension, usual.tolerance()),
                targets.get("noise_band").optionalNumber(node -> noiseBand(node, usual)));
    }

    private static double noiseBand(TypedNode node, Block block) {
        double band = node.positive(block.control().dimension);
        return band >= block.range()
                ? node.refuse("it must be less than `max` − `min`, or no cycle would count")
                : band;
    }

    private static double lag(TypedNode node, double frequency) {
        double lag = node.value(Dimension.TIME);
        return Math.abs(lag) * frequency > 0.25 ? node.refuse("it must be less than a quarter of a cycle") : lag;
    }

    /** Cycles as {@code {from: 100, to: 200}}, {@code [100, 200]} or {@code 100 to 200}; or a stiffness. */
    private static Baseline baseline(TypedNode node, long firstCycle) {
        Baseline.Cycles cycles;
        if (node.yaml().isGroup() || node.items().size() == 2) {
            List<TypedNode> ends = node.yaml().isGroup() ? List.of(node.get("from"), node.get("to")) : node.items();
            cycles = new Baseline.Cycles(
                    ends.get(0).whole(firstCycle, MAX_CYCLES), ends.get(1).whole(firstCycle, MAX_CYCLES));
        } else {
            Matcher words = FROM_TO.matcher(node.text());
            if (!words.matches()) {
                if (!node.text().contains("/")) {
                    node.refuse("write cycles, as 100 to 200, or a stiffness, as 12 kN/mm");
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
