package io.beamwatch.config.read;

import io.beamwatch.config.read.YamlNode.Kind;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import org.snakeyaml.engine.v2.schema.JsonSchema;

/** Turns YAML into {@link YamlNode nodes}, with environment variables filled in, and back. */
final class YamlTree {
    static final String SECRET_KEY = "(?i:password|token|url)";

    private static final int MAX_DEPTH = 20;
    private static final int MAX_NODES = 50_000;

    /** Braces end a value inside {…}, so variables cross the YAML parser between these private characters. */
    private static final String MARKED = "\uE000$1\uE001";

    private static final Pattern VARIABLE = Pattern.compile("(?<!\\$)\\$\\{(\\w+)}");
    private static final Pattern MARKED_VARIABLE = Pattern.compile("\uE000(\\w+)\uE001");

    /** A bar's size, such as #5, would start a comment, so its sign crosses the parser as a private character too. */
    private static final Pattern BAR_SIZE = Pattern.compile(
            "(?im)((?:\\b(?:diameter|size|area) *:|[{,] *\\w+ *:(?=[^\\n]{0,300}}))[ \\t]+)#(?= ?\\d{1,2}(?: bars?)? *(?:[,}#]|$))");

    private static final char NUMBER_SIGN = '\uE002';

    private final Mistakes mistakes;
    private final Map<String, String> environment;
    private int nodeCount;

    private YamlTree(Mistakes mistakes, Map<String, String> environment) {
        this.mistakes = mistakes;
        this.environment = environment;
    }

    static YamlNode parse(String text, Mistakes mistakes, Map<String, String> environment) {
        YamlTree tree = new YamlTree(mistakes, environment);
        String sized = BAR_SIZE.matcher(text).replaceAll("$1" + NUMBER_SIGN);
        Node node = tree.compose(VARIABLE.matcher(sized).replaceAll(MARKED));
        YamlNode root = new YamlNode(mistakes, null, "", lineOf(node), Kind.GROUP);
        tree.fill(root, node, 0);
        return root;
    }

    /** Writes plain maps, lists and texts so that {@link #parse} reads them back, whatever the environment. */
    static String write(Object plain) {
        DumpSettings settings = DumpSettings.builder()
                .setSchema(new JsonSchema())
                .setDefaultFlowStyle(FlowStyle.AUTO)
                .setSplitLines(false)
                .build();
        return new Dump(settings).dumpToString(plain).replace("${", "$${");
    }

    private Node compose(String text) {
        LoadSettings settings =
                LoadSettings.builder().setSchema(new FailsafeSchema()).build();
        try {
            refuseDeepNesting(new Parse(settings).parseString(text));
            return new Compose(settings)
                    .composeString(text)
                    .filter(MappingNode.class::isInstance)
                    .orElseThrow(() -> mistakes.fatal(
                            1,
                            "this is no test file, which starts with \"beamwatch: 1\": \"beamwatch init\" writes one"));
        } catch (MarkedYamlEngineException e) {
            refuseCommentInBraces(
                    text,
                    e.getContextMark().or(e::getProblemMark).map(Mark::getLine).orElse(0));
            int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            String opened = e.getContextMark()
                    .filter(mark -> mark.getLine() + 1 != line)
                    .map(mark -> ", here and from line " + (mark.getLine() + 1))
                    .orElse("");
            String remedy = text.lines().skip(line - 1L).findFirst().orElse("").matches(" *\t.*")
                    ? "indent with spaces, not tabs"
                    : "check the indentation, colons, brackets and quotes" + opened;
            // The parser quotes what it stumbled on, which may be a password.
            if (text.lines().skip(line - 1L).findFirst().orElse("").matches(".*" + SECRET_KEY + "\\W*:.*")
                    || String.valueOf(e.getProblem()).contains("undefined alias")) {
                throw mistakes.fatal(
                        line,
                        "this is not valid YAML: put a value that starts with a sign such as * in quotes, and "
                                + remedy);
            }
            throw mistakes.fatal(line, "this is not valid YAML (" + e.getProblem() + "): " + remedy);
        } catch (ReaderException e) {
            int line = (int) text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())) + 1)
                    .lines()
                    .count();
            throw mistakes.fatal(line, "there is a control character here: save the file as plain text");
        } catch (YamlEngineException e) {
            throw mistakes.fatal(1, "this is not valid YAML: " + e.getMessage());
        }
    }

    /** The parser misses the closing brace only on a later line. */
    private void refuseCommentInBraces(String text, int opened) {
        if (text.lines().skip(opened).findFirst().orElse("").matches("[^#]*\\{[^#}]*\\s#.*}.*")) {
            throw mistakes.fatal(
                    opened + 1, "a # starts a comment, which hides the rest of this line: put the value in quotes");
        }
    }

    private void refuseDeepNesting(Iterable<Event> events) {
        int depth = 0;
        for (Event event : events) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MAX_DEPTH) {
                int line = event.getStartMark().map(Mark::getLine).orElse(0) + 1;
                throw mistakes.fatal(line, "lists and groups are nested more than " + MAX_DEPTH + " deep");
            }
        }
    }

    private void fill(YamlNode target, Node node, int depth) {
        if (++nodeCount > MAX_NODES || depth > MAX_DEPTH) {
            throw mistakes.fatal(
                    lineOf(node), "the file holds more than " + MAX_NODES + " values, or an alias of itself");
        }
        if (node instanceof MappingNode group) {
            fillGroup(target, group.getValue(), depth);
        } else if (node instanceof SequenceNode list) {
            list.getValue().forEach(item -> fill(target.addItem(lineOf(item), kindOf(item)), item, depth + 1));
        } else if (node instanceof ScalarNode scalar && target.present()) {
            target.setText(expand(target, scalar.getValue()));
        }
    }

    private void fillGroup(YamlNode target, List<NodeTuple> pairs, int depth) {
        for (int i = 0; i < pairs.size(); i++) {
            if (!(pairs.get(i).getKeyNode() instanceof ScalarNode key)) {
                target.fail("has a list or group where a key should be");
                continue;
            }
            Node value = pairs.get(i).getValueNode();
            YamlNode child = target.addKey(key.getValue(), lineOf(key), kindOf(value));
            if (i + 1 < pairs.size() && splitAtDecimalComma(value, pairs.get(i + 1))) {
                child.setText(textOf(value) + "," + textOf(pairs.get(++i).getKeyNode()));
            } else {
                fill(child, value, depth + 1);
            }
        }
    }

    /** YAML reads {@code {strength: 32,2 MPa}} as a strength of 32 and a key "2 MPa" with no value. */
    static boolean splitAtDecimalComma(Node value, NodeTuple next) {
        return textOf(value).matches("(.*[<>] *)?[+-]?\\d+")
                && textOf(next.getKeyNode()).matches("\\d.*")
                && kindOf(next.getValueNode()) == Kind.ABSENT;
    }

    private String expand(YamlNode target, String text) {
        return MARKED_VARIABLE
                .matcher(text.replace("$${", "${").replace(NUMBER_SIGN, '#'))
                .replaceAll(variable -> {
                    String value = environment.get(variable.group(1));
                    if (value == null) {
                        target.fail("needs the environment variable " + variable.group(1) + ": set it");
                    }
                    return Matcher.quoteReplacement(value == null ? "" : value);
                });
    }

    static Kind kindOf(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.isPlain() && scalar.getValue().matches("|~|null") ? Kind.ABSENT : Kind.VALUE;
        }
        return node instanceof MappingNode ? Kind.GROUP : Kind.LIST;
    }

    static String textOf(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }

    private static int lineOf(Node node) {
        return node.getStartMark().map(Mark::getLine).orElse(0) + 1;
    }
}
