package dev.orthant.conformance.models;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.conformance.models.TermCalls.Place;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Hierarchy;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.Blueprint.Pair;
import dev.orthant.conformance.models.syntax.Inquiry;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.conformance.models.syntax.Inquiry.Drill;
import dev.orthant.conformance.models.syntax.Inquiry.Facts;
import dev.orthant.conformance.models.syntax.Inquiry.Grouping;
import dev.orthant.conformance.models.syntax.Inquiry.Totals;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.Trial;
import dev.orthant.conformance.shrinking.RunnableScript;
import io.vavr.collection.List;
import java.util.Locale;

/** A trial as a script that holds its own data, which {@code orthant run} takes. */
final class TrialScript {
    private final ModelCalls calls;

    private TrialScript(ModelCalls calls) {
        this.calls = calls;
    }

    static String of(Trial trial) {
        TrialScript script = new TrialScript(new ModelCalls(trial.model()));
        Blueprint model = trial.model();
        return model.hierarchies().map(TrialScript::hierarchy).mkString()
                + model.tables()
                        .map(script::table)
                        .appendAll(model.links().map(script::link))
                        .appendAll(model.fields().map(script::field))
                        .appendAll(model.measures().map(measure -> "measure " + script.member(measure)))
                        .mkString("model m {\n", ";\n", ";\n};\n")
                + script.question(trial.question());
    }

    private static String hierarchy(Hierarchy hierarchy) {
        List<String> levels = hierarchy.levels();
        return "hierarchy %s (%s %s %s) from %s;\n"
                .formatted(
                        hierarchy.source().name(),
                        levels.head(),
                        hierarchy.many() ? "->>" : "->",
                        levels.tail().mkString(" -> "),
                        RunnableScript.inline(ModelCalls.source(hierarchy.source())));
    }

    private String table(Blueprint.Table table) {
        return "let " + table.name() + " = " + RunnableScript.inline(ModelCalls.source(table))
                + table.filter()
                        .map(filter ->
                                " | where " + calls.terms.in(Place.OWN_TABLE).of(filter))
                        .getOrElse("");
    }

    private String link(Link link) {
        List<Pair> pairs = ModelCalls.pairs(link);
        return "link " + link.from() + " -> " + link.to()
                + link.role().map(role -> " as " + role).getOrElse("")
                + (pairs.isEmpty() ? "" : pairs.map(calls::comparison).mkString(" on ", ", ", ""));
    }

    private String field(Blueprint.Field field) {
        return word(field.kind()) + " " + field.name() + " = "
                + field.definitions()
                        .map(each -> text(calls.terms.in(Place.QUALIFIED).of(each.term()))
                                + each.every()
                                        .map(period -> " every " + word(period))
                                        .getOrElse(""))
                        .mkString(", ");
    }

    private String question(Inquiry inquiry) {
        if (inquiry instanceof Drill drill) {
            return question(drill.question()) + filters(drill.kept().toList()) + " | drill "
                    + drill.keys().map(this::key).mkString(", ");
        }
        String start = "m" + filters(inquiry.filters());
        if (inquiry instanceof Facts facts) {
            return start + " | facts " + facts.table()
                    + facts.via().map(via -> " via " + via).getOrElse("");
        }
        By by = (By) inquiry;
        return start + " | by " + by.groupings().map(this::grouping).mkString(", ")
                + by.members()
                        .map(member -> TermCalls.isNamed(member) ? member.name() : member(member))
                        .mkString(" { ", ", ", " }");
    }

    private String filters(List<ModelTerm> filters) {
        return filters.map(filter -> " | where " + calls.terms.of(filter)).mkString();
    }

    private String grouping(Grouping grouping) {
        String units = grouping.units()
                .map(unit -> unit.size() == 1
                        ? key(unit.head())
                        : unit.map(this::key).mkString("(", ", ", ")"))
                .mkString(", ");
        return grouping.totals() == Totals.NONE ? units : word(grouping.totals()) + "(" + units + ")";
    }

    private String key(Labeled key) {
        return text(calls.terms.of(key.term())) + (TermCalls.isNamed(key) ? "" : " as " + Spelling.name(key.name()));
    }

    private String member(Labeled member) {
        return Spelling.name(member.name()) + " = " + text(calls.terms.of(member.term()));
    }

    /** A column's own {@code toString} has neither its table nor its backticks. */
    private static String text(Expression<?> expression) {
        return ScriptWriter.expression(Internals.SYNTAX.unresolved(expression));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
