package io.beamwatch.config.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Where each key, value and comment stands in the text of a test file. */
final class YamlLayout {
    private static final LoadSettings SETTINGS =
            LoadSettings.builder().setSchema(new FailsafeSchema()).build();
    private static final Pattern COMMENT = Pattern.compile("(?m)(?<!\\S)#.*");

    private final String text;
    private final BitSet inValues = new BitSet();
    private final Place root;

    /** The parser counts code points: this is where each starts in the text. */
    private final int[] offsets;

    /**
     * A key with its value, or an item of a list.
     *
     * @param key for an item, its index
     * @param start of the key, or of the item's dash
     * @param opened just past the colon or the dash
     * @param value for a single value, its text; otherwise empty
     * @param flow whether it is a list or group in brackets
     */
    record Place(
            Object key,
            int start,
            int opened,
            int valueStart,
            int end,
            YamlNode.Kind kind,
            String value,
            boolean flow,
            List<Place> children) {
        Optional<Place> child(Object step) {
            return children.stream().filter(child -> child.key.equals(step)).findFirst();
        }
    }

    /** With {@code aliases}, each stands for the place of its anchor; without, it is a value in its own place. */
    YamlLayout(String text, boolean aliases) {
        this.text = text;
        offsets = IntStream.rangeClosed(0, text.length())
                .filter(at -> at == text.length() || !Character.isLowSurrogate(text.charAt(at)))
                .toArray();
        // This refuses what is no YAML, or too large, in the reader's words.
        YamlTree.parse(text, new Mistakes(""), Map.of());
        StringBuilder parsed = new StringBuilder(text.replaceAll("\\$\\{(\\w+)}", "\\$\uE000$1\uE001"));
        for (org.snakeyaml.engine.v2.events.Event event : new Parse(SETTINGS).parseString(parsed.toString())) {
            if (event instanceof ScalarEvent) {
                inValues.set(offset(event.getStartMark()), offset(event.getEndMark()));
            } else if (event instanceof AliasEvent && !aliases) {
                parsed.setCharAt(offset(event.getStartMark()), '_');
            }
        }
        root = place(
                "", 0, 0, new Compose(SETTINGS).composeString(parsed.toString()).orElseThrow());
    }

    Place root() {
        return root;
    }

    /** The comments that start within a part of the text. */
    List<String> comments(int from, int to) {
        List<String> found = new ArrayList<>();
        Matcher comment = COMMENT.matcher(text);
        for (int at = from; comment.find(at) && comment.start() < to; ) {
            boolean quoted = inValues.get(comment.start());
            at = quoted ? comment.start() + 1 : comment.end();
            if (!quoted) {
                found.add(comment.group());
            }
        }
        return found;
    }

    private Place place(Object key, int start, int opened, Node node) {
        boolean flow = node instanceof CollectionNode<?> collection && collection.getFlowStyle() == FlowStyle.FLOW;
        List<Place> children = node instanceof MappingNode group
                ? keys(group.getValue())
                : node instanceof SequenceNode list ? items(list.getValue(), flow) : List.of();
        int from = offset(node.getStartMark());
        int end = flow || children.isEmpty()
                ? from
                        + text.substring(from, offset(node.getEndMark()))
                                .stripTrailing()
                                .length()
                : children.get(children.size() - 1).end;
        return new Place(key, start, opened, from, end, YamlTree.kindOf(node), textOf(node), flow, children);
    }

    private List<Place> keys(List<NodeTuple> pairs) {
        List<Place> keys = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {
            Node key = pairs.get(i).getKeyNode();
            Node value = pairs.get(i).getValueNode();
            int opened = text.indexOf(':', offset(key.getEndMark())) + 1;
            Place place = place(textOf(key), offset(key.getStartMark()), opened, value);
            if (i + 1 < pairs.size() && YamlTree.splitAtDecimalComma(value, pairs.get(i + 1))) {
                Node decimals = pairs.get(++i).getKeyNode();
                place = new Place(
                        place.key,
                        place.start,
                        opened,
                        place.valueStart,
                        offset(decimals.getEndMark()),
                        place.kind,
                        place.value + "," + textOf(decimals),
                        false,
                        List.of());
            }
            keys.add(place);
        }
        return keys;
    }

    private List<Place> items(List<Node> nodes, boolean flow) {
        List<Place> items = new ArrayList<>();
        for (Node node : nodes) {
            int from = offset(node.getStartMark());
            int start = flow ? from : text.lastIndexOf('-', from - 1);
            items.add(place(items.size(), start, flow ? from : start + 1, node));
        }
        return items;
    }

    private static String textOf(Node node) {
        return YamlTree.textOf(node).replace('\uE000', '{').replace('\uE001', '}');
    }

    private int offset(Optional<Mark> mark) {
        return offsets[mark.orElseThrow().getIndex()];
    }
}
