package io.beamwatch.dashboard.types;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.config.MayBeNaN;
import io.beamwatch.dashboard.report.Json;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** TypeScript's declarations of what {@link Json} writes. The record {@code Outer.Inner} is {@code Java.Outer.Inner}. */
final class TypeDeclarations {
    private final Map<String, Class<?>> classes = new HashMap<>();
    private final Map<String, String> declarations = new TreeMap<>();

    /** The TypeScript type of a Java type. Each record and enum that it needs is declared. */
    String of(Type type) {
        if (type instanceof ParameterizedType generic) {
            return of(
                    (Class<?>) generic.getRawType(),
                    Stream.of(generic.getActualTypeArguments()).map(this::of).toArray(String[]::new));
        } else if (type instanceof WildcardType wildcard) {
            return of(wildcard.getUpperBounds()[0]);
        }
        return type instanceof Class<?> plain ? of(plain, new String[0]) : type.getTypeName();
    }

    String of(Class<?> type, String[] arguments) {
        if (type == String.class) {
            return "string";
        } else if (type == boolean.class || type == Boolean.class) {
            return "boolean";
        } else if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
            return "number";
        } else if (type == double[].class) {
            return "(number | null)[]";
        } else if (Collection.class.isAssignableFrom(type)) {
            return "Array<" + arguments[0] + ">";
        } else if (Map.class.isAssignableFrom(type)) {
            return "Record<string, " + arguments[1] + ">";
        } else if (type == Supplier.class) {
            return arguments[0];
        } else if (type == Optional.class) {
            return "(" + arguments[0] + " | null)";
        } else if (type.isRecord() || type.isEnum() || type.isSealed()) {
            return "Java." + declare(type) + (arguments.length == 0 ? "" : "<" + String.join(", ", arguments) + ">");
        }
        // A part of a test file may hold anything. Json cannot write any other class.
        return type == Object.class || JsonNode.class.isAssignableFrom(type) ? "any" : "never";
    }

    String text() {
        return String.join("\n", declarations.values());
    }

    private String declare(Class<?> type) {
        String name = type.getName().replaceAll(".*\\.", "").replace('$', '.');
        Class<?> known = classes.putIfAbsent(name, type);
        if (known == null) {
            String namespace = ("Java." + name).replaceAll("\\.\\w+$", "");
            declarations.put(name, "declare namespace %s {\n  %s\n}".formatted(namespace, declaration(type)));
        } else if (known != type) {
            throw new IllegalStateException("The page cannot tell " + known + " from " + type + ": rename one");
        }
        return name;
    }

    private String declaration(Class<?> type) {
        String parameters =
                Stream.of(type.getTypeParameters()).map(TypeVariable::getName).collect(joining(", "));
        String head = "type " + type.getSimpleName() + (parameters.isEmpty() ? "" : "<" + parameters + ">") + " = ";
        if (type.isRecord()) {
            return Stream.of(type.getRecordComponents()).map(this::field).collect(joining("", head + "{\n", "  };"));
        }
        Stream<String> cases = type.isEnum()
                ? Stream.of(type.getEnumConstants()).map(each -> "'" + ((Enum<?>) each).name() + "'")
                : Stream.of(type.getPermittedSubclasses()).map(this::of);
        return cases.collect(joining(" | ", head, ";"));
    }

    private String field(RecordComponent component) {
        boolean nullable = component.isAnnotationPresent(MayBeNaN.class)
                || component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        boolean optional = component.getType() == Optional.class;
        Type type = component.getGenericType();
        return "    %s%s: %s%s;\n"
                .formatted(
                        component.getName(),
                        optional ? "?" : "",
                        of(optional ? ((ParameterizedType) type).getActualTypeArguments()[0] : type),
                        nullable ? " | null" : "");
    }
}
