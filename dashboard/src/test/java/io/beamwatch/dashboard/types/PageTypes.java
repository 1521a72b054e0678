package io.beamwatch.dashboard.types;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Writes the types against which tsc checks the page: each record of the two servers, and what each named action
 * answers. An action is a lambda, whose result's type only the compiler knows, so the servers' source is analysed.
 */
public final class PageTypes extends TreePathScanner<Void, Void> {
    private static final Path SOURCE = Path.of("src/main/java/io/beamwatch/dashboard");
    private static final Set<String> SERVERS = Set.of("web", "workbench");
    private static final Path OUTPUT = Path.of("target/page-types.d.ts");

    /** For each interface of actions, the TypeScript interface that has their answers by name. */
    private static final Map<String, String> ANSWERS = Map.of("Action", "WorkbenchAnswers", "PageAction", "RunAnswers");

    private final TypeDeclarations types = new TypeDeclarations();
    private final Map<String, Map<String, Set<String>>> answers = new TreeMap<>();
    private final JavacTask task;
    private final Trees trees;

    private PageTypes(JavacTask task) {
        this.task = task;
        trees = Trees.instance(task);
    }

    /** Run it in the dashboard's folder. */
    public static void main(String[] args) throws IOException {
        write();
    }

    static String write() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
                Stream<Path> all = Files.walk(SOURCE)) {
            List<Path> sources = all.filter(Files::isRegularFile)
                    .filter(file ->
                            SERVERS.contains(SOURCE.relativize(file).getName(0).toString()))
                    .toList();
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(sources));
            Iterable<? extends CompilationUnitTree> units = task.parse();
            task.analyze();
            PageTypes page = new PageTypes(task);
            units.forEach(unit -> page.scan(unit, null));
            String text = page.text();
            Files.writeString(OUTPUT, text);
            return text;
        }
    }

    @Override
    public Void visitClass(ClassTree declaration, Void unused) {
        if (declaration.getKind() == Tree.Kind.RECORD || declaration.getKind() == Tree.Kind.ENUM) {
            typeOf(trees.getElement(getCurrentPath()).asType());
        }
        return super.visitClass(declaration, null);
    }

    /** Whatever is given to {@code answer} is a message. An action follows its name among the arguments of a call, such as {@code Map.of} or {@code put}. */
    @Override
    public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
        List<? extends ExpressionTree> arguments = call.getArguments();
        if (trees.getElement(getCurrentPath()).getSimpleName().contentEquals("answer")) {
            arguments.forEach(message -> typeOf(trees.getTypeMirror(new TreePath(getCurrentPath(), message))));
        }
        for (int i = 1; i < arguments.size(); i++) {
            TreePath action = new TreePath(getCurrentPath(), arguments.get(i));
            String group =
                    ANSWERS.get(String.valueOf(trees.getTypeMirror(action)).replaceAll(".*\\.", ""));
            if (group != null && arguments.get(i - 1) instanceof LiteralTree name) {
                results(action)
                        .forEach(result -> answers.computeIfAbsent(group, key -> new TreeMap<>())
                                .computeIfAbsent(name.toString(), key -> new TreeSet<>())
                                .add(typeOf(result)));
            }
        }
        return super.visitMethodInvocation(call, null);
    }

    private List<TypeMirror> results(TreePath action) {
        if (!(action.getLeaf() instanceof LambdaExpressionTree lambda)) {
            return trees.getElement(action) instanceof ExecutableElement method
                    ? List.of(method.getReturnType())
                    : List.of();
        }
        TreePath body = new TreePath(action, lambda.getBody());
        if (lambda.getBody() instanceof BlockTree block) {
            return block.getStatements().stream()
                    .filter(ReturnTree.class::isInstance)
                    .map(last -> trees.getTypeMirror(new TreePath(body, ((ReturnTree) last).getExpression())))
                    .toList();
        }
        return List.of(trees.getTypeMirror(body));
    }

    private String typeOf(TypeMirror type) {
        if (!(type instanceof DeclaredType declared)) {
            return "unknown";
        }
        String name = task.getElements()
                .getBinaryName((TypeElement) declared.asElement())
                .toString();
        try {
            return types.of(
                    Class.forName(name, false, getClass().getClassLoader()),
                    declared.getTypeArguments().stream().map(this::typeOf).toArray(String[]::new));
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("Compile the dashboard first", e);
        }
    }

    private String text() {
        StringBuilder text = new StringBuilder("// Written by PageTypes.java.\n" + types.text() + "\n");
        answers.forEach((group, byName) -> {
            text.append("declare namespace Java {\n  interface " + group + " {\n");
            byName.forEach((name, results) -> text.append("    " + name + ": " + String.join(" | ", results) + ";\n"));
            text.append("  }\n}\n");
        });
        return text.toString();
    }
}
