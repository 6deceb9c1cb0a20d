package dev.orthant.model;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.SharedOrders;
import dev.orthant.model.definition.TableGraph;
import io.vavr.collection.List;
import java.util.function.Function;

/** Collects the parts of a {@link Model}, in any order. One thread at a time may use it. */
public final class ModelBuilder {
    private final String name;
    private List<ModelTable> tables = List.empty();
    private List<Linking> links = List.empty();
    private List<Field<?>> fields = List.empty();
    private List<Measure<?>> measures = List.empty();

    private record Linking(ModelTable from, ModelTable to, List<Step.Pair> pairs) {}

    ModelBuilder(String name) {
        this.name = name;
    }

    /** Adds tables. Those of a link need not be added. */
    public ModelBuilder tables(ModelTable... more) {
        tables = tables.appendAll(List.of(more));
        return this;
    }

    /**
     * Says that each row of one table has at most one cell of another, which is found as {@link Query#associate} finds it.
     * A row without one keeps its place, with nulls.
     */
    public ModelBuilder link(ModelTable from, ModelTable to, JoinClause... on) {
        List<Step.Pair> pairs = List.of(on)
                .flatMap(clause -> Internals.SYNTAX
                        .pairs(clause)
                        .getOrElseThrow(() -> ErrorCode.INVALID_MODEL.error("A link takes pairs, and no members.")));
        links = links.append(new Linking(from, to, pairs));
        return tables(from, to);
    }

    /** Adds fields, times and calendars. */
    public ModelBuilder fields(Field<?>... more) {
        fields = fields.appendAll(List.of(more));
        return this;
    }

    public ModelBuilder measures(Measure<?>... more) {
        measures = measures.appendAll(List.of(more));
        return this;
    }

    /**
     * Checks every link, field and measure. It reads no rows.
     *
     * @throws QueryException for the first that is wrong
     */
    public Model build() {
        if (tables.isEmpty()) {
            throw ErrorCode.INVALID_MODEL.error(
                    "The model " + quoted(name) + " has no table.",
                    "Give it one with `let`, or in Java with `tables`.");
        }
        TableGraph graph = links.foldLeft(
                TableGraph.of(tables.map(ModelTable::definition)),
                (known, link) ->
                        known.withLink(link.from().definition(), link.to().definition(), link.pairs()));
        Function<TableGraph, Definitions> define =
                all -> new Definitions(all, fields.map(Field::definition), measures.map(Handles::name));
        Definitions first = define.apply(graph);
        TableGraph ordered = SharedOrders.of(first);
        Definitions definitions = Identity.same(ordered, graph) ? first : define.apply(ordered);
        return new Model(
                name, definitions, tables.distinctBy(ModelTable::name).asJava(), fields.asJava(), measures.asJava());
    }
}
