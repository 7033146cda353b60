package dev.hilrig.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Turns one YAML text into {@link YamlNode}s, within limits that no hand-written file reaches. */
final class YamlReader {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_ALIASES = 200;

    /** Counted with aliases expanded, so that a small file cannot stand for a huge one. */
    private static final int MAX_VALUES = 100_000;

    private static final Pattern ODD_SPACES = Pattern.compile("[\\u00A0\\u2007\\u2009\\u202F]");
    private static final Pattern TAB_INDENT = Pattern.compile("^ *+\\t[ \\t]*+[^\\s#]", Pattern.MULTILINE);
    private static final Pattern TRAILING_BLANKS = Pattern.compile("(?<![ \\t])[ \\t]++$", Pattern.MULTILINE);

    /** A key and the start of its unquoted text: on a line of its own, and between braces. */
    private static final Pattern BLOCK_VALUE = Pattern.compile("[\\s-]*+([^\\s:\"'{\\[][^:]*+): ++([^\"'{\\[].*)");

    private static final Pattern FLOW_VALUE = Pattern.compile("\\s*+([^:\"']++): ++([^\"'].*)");
    private static final Pattern CODE_FENCE = Pattern.compile("^ *+```", Pattern.MULTILINE);

    private final String file;
    private int values;

    YamlReader(String file) {
        this.file = file;
    }

    YamlNode read(String typed) {
        String text = TRAILING_BLANKS
                .matcher(ODD_SPACES.matcher(typed).replaceAll(" "))
                .replaceAll("");
        StreamReader reader = new StreamReader(text);
        try {
            Node root = onlyDocument(reader);
            return root == null ? new YamlNode(file, 1, "", null, null, null) : convert(root, "", lineOf(root), 0);
        } catch (InputException located) {
            throw located;
        } catch (MarkedYAMLException e) {
            throw syntaxError(text, e);
        } catch (ReaderException e) {
            int line = TextFiles.lineAt(text, text.indexOf(e.getCodePoint()));
            throw error(
                    line,
                    "the control character " + SafeText.forTerminal(Character.toString(e.getCodePoint()))
                            + " cannot stand in YAML");
        } catch (YAMLException e) {
            throw new InputException(
                    file + ": past the limit of " + MAX_DEPTH + " levels of nesting or " + MAX_ALIASES + " aliases ("
                            + e.getMessage() + ")",
                    e);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // SnakeYAML lets these out for some broken tags and escapes.
            throw error(reader.getLine() + 1, "not valid YAML: put text that has a ! or a backslash in single quotes");
        }
    }

    private @Nullable Node onlyDocument(StreamReader reader) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        Node root = null;
        Composer composer = new Composer(new ParserImpl(reader, options), new Resolver(), options);
        while (composer.checkNode()) {
            Node document = composer.getNode();
            if (document.getTag().equals(Tag.NULL)) {
                continue;
            } else if (root != null) {
                throw error(lineOf(document), "a second document starts here; put each in a file of its own");
            }
            root = document;
        }
        return root;
    }

    private YamlNode convert(Node node, String key, int line, int depth) {
        if (++values > MAX_VALUES) {
            throw error(line, "more than the limit of " + MAX_VALUES + " values, with aliases expanded");
        } else if (depth > MAX_DEPTH) {
            throw error(line, "nested deeper than the limit of " + MAX_DEPTH + " levels");
        } else if (node instanceof MappingNode mapping) {
            return new YamlNode(file, line, key, null, null, entriesOf(mapping, depth));
        } else if (node instanceof SequenceNode sequence) {
            List<YamlNode> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                items.add(convert(item, key, lineOf(item), depth + 1));
            }
            return new YamlNode(file, line, key, null, List.copyOf(items), null);
        }
        boolean empty = node.getTag().equals(Tag.NULL);
        return new YamlNode(
                file, line, key, empty ? null : ((ScalarNode) node).getValue().strip(), null, null);
    }

    private Map<String, YamlNode> entriesOf(MappingNode mapping, int depth) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        List<YamlNode> merged = new ArrayList<>();
        for (NodeTuple tuple : mapping.getValue()) {
            int line = lineOf(tuple.getKeyNode());
            if (!(tuple.getKeyNode() instanceof ScalarNode name)) {
                throw error(line, "a key must be a word");
            }
            YamlNode value = convert(tuple.getValueNode(), name.getValue(), line, depth + 1);
            if (name.getTag().equals(Tag.MERGE)) {
                merged.addAll(value.oneOrMore());
                continue;
            }
            refuseStrayText(value);
            YamlNode earlier = entries.put(Words.normalize(name.getValue()), value);
            if (earlier != null) {
                throw error(
                        line, Words.quote(name.getValue()) + " is given twice; the first is on line " + earlier.line());
            }
        }
        merged.forEach(each -> each.map().forEach(entries::putIfAbsent));
        return entries;
    }

    /** Between braces, {@code below: 1,5 m} and {@code at:5 s} are valid YAML that means something else. */
    private static void refuseStrayText(YamlNode value) {
        String key = value.key();
        if (value.isEmpty() && !key.isEmpty() && Character.isDigit(key.charAt(0))) {
            throw value.error("a comma cuts the number before " + Words.quote(key)
                    + " in two; write a decimal point, as in 1234.5");
        } else if (value.isEmpty() && key.contains(":")) {
            throw value.error(Words.quote(key) + " needs a space after its colon");
        }
    }

    private InputException syntaxError(String text, MarkedYAMLException e) {
        Mark mark = e.getProblemMark() == null ? e.getContextMark() : e.getProblemMark();
        int line = mark == null ? 1 : mark.getLine() + 1;
        Matcher tab = TAB_INDENT.matcher(text);
        if (tab.find() && TextFiles.lineAt(text, tab.start()) <= line) {
            return error(TextFiles.lineAt(text, tab.start()), "indented with a tab; YAML needs spaces");
        }
        Matcher fence = CODE_FENCE.matcher(text);
        if (fence.find() && TextFiles.lineAt(text, fence.start()) <= line) {
            return error(TextFiles.lineAt(text, fence.start()), "a Markdown code fence; delete the lines with ```");
        }
        String colon = mark == null
                ? null
                : explainColon(text, mark, String.valueOf(e.getContext()).contains("flow"));
        if (colon != null) {
            return error(line, colon);
        }
        Mark start = e.getContextMark();
        String context = start == null || e.getContext() == null
                ? ""
                : ", " + e.getContext() + " from line " + (start.getLine() + 1);
        String hint =
                String.valueOf(e.getProblem()).contains("escape") ? "; put text with backslashes in single quotes" : "";
        return error(line, "not valid YAML: " + e.getProblem() + context + hint);
    }

    /** Null unless the parser stopped at a colon inside an unquoted value, as in {@code name: GPS: outage}. */
    private static @Nullable String explainColon(String text, Mark mark, boolean inBraces) {
        int at = text.offsetByCodePoints(0, mark.getIndex());
        if (!text.startsWith(":", at)) {
            return null;
        }
        String before = text.substring(text.lastIndexOf('\n', at) + 1, at);
        int start = inBraces
                ? 1 + Math.max(before.lastIndexOf(','), Math.max(before.lastIndexOf('{'), before.lastIndexOf('[')))
                : 0;
        Matcher entry = (inBraces ? FLOW_VALUE : BLOCK_VALUE).matcher(before.substring(start));
        if (!entry.matches()) {
            return null;
        }
        String after = text.substring(at).split(inBraces ? "[,}\\]\\n]| #" : "\\n| #", 2)[0];
        String value = (entry.group(2) + after).strip();
        return "a colon and a space start a new key, so text that has them needs quotes: " + entry.group(1) + ": "
                + Words.quote(value) + "; if a key was meant, "
                + (inBraces ? "put a comma before it" : "give it a line of its own");
    }

    private InputException error(int line, String cause) {
        return new InputException(file + ":" + line + ": " + cause);
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
