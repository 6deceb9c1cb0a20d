package dev.orthant.conformance.shrinking;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Try;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** A query as a script that holds its own data, so that {@code orthant run} takes it unless it calls Java functions. */
public final class RunnableScript {
    private static final int MOST_LINES_SHOWN = 200;

    private RunnableScript() {}

    public static String of(Query query) {
        String steps = query.toScript().replaceAll("(?m)^# The host binds .*\n", "");
        return bindings(query)
                .map(source -> "let " + name(source._1()) + " = " + cube(InlineCube.of(source._2())) + ";\n")
                .mkString("", "", steps.stripLeading());
    }

    /** The cells of a query as a source that holds them. */
    public static String inline(Query query) {
        return cube(InlineCube.of("values", Internals.API.pipeline(query)));
    }

    /** The scripts for a failure's message. One that is too long to read goes to a file. */
    static String report(List<Query> queries) {
        return queries.zipWithIndex((query, index) -> {
                    String script = of(query);
                    String title = queries.size() == 1 ? "" : "# Query " + (index + 1) + "\n";
                    return script.lines().count() <= MOST_LINES_SHOWN
                            ? title + script
                            : title + query.toScript() + "# With its data: "
                                    + Try.of(() -> Files.writeString(
                                                    Files.createTempFile("failure", ".orthant"), script))
                                            .get()
                                    + "\n";
                })
                .mkString("\n");
    }

    /** The query that the script of a query gives, on the very same sources. */
    public static Query parsedBack(Query query) {
        Host host = bindings(query)
                .foldLeft(Host.create(), (bound, cube) -> bound.withCube(cube._1(), Internals.API.query(cube._2())));
        return Script.parse(query.toScript()).check(host).get(0).query();
    }

    static boolean parses(Query query) {
        return Try.of(() -> parsedBack(query)).isSuccess();
    }

    private static Map<String, Pipeline> bindings(Query query) {
        return ScriptWriter.bindings(Internals.API.pipeline(query));
    }

    /** No literal is ALL, so the cells that have it in the same dimensions are written apart and merged to it. */
    private static String cube(InlineCube cube) {
        if (cube.rows().isEmpty()) {
            return values(cube.withRows(List.of(cube.names().map(column -> null)))) + " | where false";
        }
        List<String> parts = cube.rows()
                .groupBy(row ->
                        cube.names().filter(column -> row.get(cube.names().indexOf(column)) == All.ALL))
                .toList()
                .map(group -> values(cube.withRows(group._2())) + mergedToAll(cube, group._1()));
        return parts.reduceLeft((first, second) -> first + "\n| union (" + second + ")");
    }

    private static String mergedToAll(InlineCube cube, List<String> dimensions) {
        return dimensions.isEmpty()
                ? ""
                : dimensions.map(dimension -> name(dimension) + " to all").mkString(" | merge ", ", ", " ")
                        + cube.names()
                                .drop(cube.dimensions().get())
                                .map(member -> name(member) + " = max(" + name(member) + ")")
                                .mkString("{ ", ", ", " }");
    }

    private static String values(InlineCube cube) {
        List<String> names = cube.names().map(RunnableScript::name);
        return names.mkString("values (", ", ", ") [")
                + cube.rows()
                        .map(row ->
                                row.zipWith(cube.types(), RunnableScript::entry).mkString("\n  (", ", ", ")"))
                        .mkString(",")
                + "]"
                + cube.dimensions()
                        .map(count -> names.take(count).mkString(" dimensions (", ", ", ")"))
                        .getOrElse("");
    }

    /** A null and a decimal do not show the type of their column, so they are cast to it. */
    private static String entry(@Nullable Object given, Type type) {
        Object value = given == All.ALL ? null : given;
        UnresolvedExpression constant = new UnresolvedExpression.Constant(value, false);
        boolean cast = value == null ? !type.equals(Type.NULL) : type.kind() == Type.Kind.DECIMAL;
        return ScriptWriter.expression(cast ? new UnresolvedExpression.Cast(constant, type) : constant);
    }

    private static String name(String name) {
        return ScriptWriter.expression(UnresolvedExpression.Name.of(name));
    }
}
