package dev.orthant.model.lowering;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Derivation;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.PipelineWarnings;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.MeasureNames;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Supplier;

/** Answers the questions to one model. Any thread may ask. */
public final class Questions {
    private final String name;
    private final Definitions model;
    private final Map<String, Supplier<UnresolvedExpression>> measures;
    private final List<String> homes;

    public Questions(String name, Definitions model, List<Assignment> definitions) {
        this.name = name;
        this.model = model;
        Map<String, UnresolvedExpression> resolved = MeasureNames.resolveAll(model, definitions);
        measures = resolved.mapValues(measure -> () -> measure);
        homes = resolved.values()
                .toList()
                .flatMap(measure -> Syntax.forms(measure, MeasureTerm.OverRows.class))
                .map(MeasureTerm.OverRows::home)
                .distinct();
    }

    /** The terms of a filter, resolved and checked. */
    public List<ModelExpression> filters(UnresolvedExpression condition) {
        return Syntax.terms(condition).map(term -> new ModelExpression(model.condition(term)));
    }

    public Pipeline by(List<ModelExpression> filters, List<KeyClause> clauses, List<Assignment> members) {
        Lowering lowering = new Lowering(model, homes);
        CellAssembly assembly = assembly(lowering, filters, clauses, members);
        CellAssembly.Cells cells =
                assembly.build(members.map(member -> member.name().text()));
        Pipeline result = Steps.select(
                cells.cube(), members.zipWith(cells.values(), (member, value) -> new Assignment(member.name(), value)));
        return answer(
                Overlaps.declared(
                        result, lowering, List.range(0, members.size()).map(assembly::expressions)),
                lowering,
                filters,
                more -> by(filters, clauses.appendAll(more), members));
    }

    /** Throws the error of a question that some measure cannot be asked. It is much quicker than asking. */
    public void check(List<KeyClause> clauses, List<Assignment> members) {
        assembly(new Lowering(model, homes), List.empty(), clauses, members).check();
    }

    private CellAssembly assembly(
            Lowering lowering, List<ModelExpression> filters, List<KeyClause> clauses, List<Assignment> members) {
        members.forEach(member -> lowering.names.avoid(member.name().text()));
        QuestionKeys keys = new QuestionKeys(lowering, measures, filters);
        List<Set<ModelKey>> granularities = keys.resolve(clauses);
        MeasureNames scope = new MeasureNames(model, model.names(), measures, keys.keys());
        List<UnresolvedExpression> resolved = List.empty();
        Set<String> taken = keys.keys().map(key -> key.name().text()).toSet();
        for (Assignment member : members) {
            String column = member.name().text();
            if (taken.contains(column)) {
                throw member.name()
                        .error(
                                ErrorCode.DUPLICATE_NAME,
                                "The result would have two columns named " + quoted(column) + ".",
                                "Give one of them another name.");
            }
            taken = taken.add(column);
            resolved = resolved.append(scope.define(member));
            scope = scope.with(column, resolved.last());
        }
        return new CellAssembly(
                lowering,
                new MeasureContext(keys.keys(), filters),
                keys.keys(),
                granularities,
                resolved,
                resolved.size(),
                Asker.NONE);
    }

    /** The rows of a table that pass the filters. */
    public Pipeline facts(List<ModelExpression> filters, Name written, Option<Name> via) {
        String table = model.tables().require(written);
        Lowering lowering = new Lowering(model, homes);
        MeasureContext context = new MeasureContext(
                List.empty(), filters, List.empty(), HashMap.empty(), via.map(model.tables()::require));
        Asker asker = Asker.standIn("`facts " + Spelling.escapedName(table) + "`");
        FactScan scan = FactScan.of(lowering, table, Option.none(), context, HashSet.empty(), asker);
        lowering.notes.add(asker, "the rows of " + Spelling.name(table), scan);
        Pipeline rows =
                scan.facts(lowering, List.empty(), List.empty(), List.empty()).cube();
        return answer(
                Steps.select(
                        rows,
                        model.tables().table(table).heading().memberNames().map(Steps::kept)),
                lowering,
                filters,
                more -> {
                    throw ErrorCode.INVALID_STEP.error(
                            "`drill` repeats the nearest `by`, but `facts` stands before it.",
                            "Group the facts with `by`.");
                });
    }

    private Pipeline answer(
            Pipeline result,
            Lowering lowering,
            List<ModelExpression> filters,
            Function<List<KeyClause>, Pipeline> again) {
        PipelineWarnings known = result.warnings();
        return result.withWarnings(new PipelineWarnings(
                        known.earlier(), known.own().appendAll(lowering.warnings()), known.allowed()))
                .withDerivation(Option.of(new Derivation() {
                    @Override
                    public String explain() {
                        return lowering.notes.text(model, name, filters);
                    }

                    @Override
                    public Pipeline withKeys(List<KeyClause> more) {
                        return again.apply(more);
                    }
                }));
    }
}
