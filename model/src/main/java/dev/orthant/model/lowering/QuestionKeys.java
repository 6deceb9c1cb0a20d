package dev.orthant.model.lowering;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.Granularities;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.TopValues;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.Lookup;
import dev.orthant.model.definition.MeasureNames;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** Resolves the keys of a question, and finds its granularities. */
final class QuestionKeys {
    private final Lowering lowering;
    private final Map<String, Supplier<UnresolvedExpression>> measures;
    private final List<ModelExpression> filters;
    private List<ModelKey> keys = List.empty();
    private Map<String, UnresolvedExpression> written = HashMap.empty();

    QuestionKeys(
            Lowering lowering, Map<String, Supplier<UnresolvedExpression>> measures, List<ModelExpression> filters) {
        this.lowering = lowering;
        this.measures = measures;
        this.filters = filters;
    }

    List<Set<ModelKey>> resolve(List<KeyClause> clauses) {
        return Granularities.of(clauses, this::add)
                .map(set -> set.map(name -> named(name).get()));
    }

    List<ModelKey> keys() {
        return keys;
    }

    private Option<ModelKey> named(String name) {
        return keys.find(key -> key.name().text().equals(name));
    }

    private String add(KeyClause.Single clause) {
        UnresolvedExpression expression = clause.expression();
        Name name = clause.name().getOrElse(() -> ModelKey.ownName(expression));
        for (ModelKey earlier : named(name.text())) {
            boolean mention = clause.name().isEmpty()
                    && expression.bare() instanceof Name bare
                    && bare.table().isEmpty()
                    && !isField(bare);
            if (mention
                    || written.get(name.text()).contains(Syntax.unplaced(expression))
                    || (!(expression.bare() instanceof TopValues)
                            && earlier.value().equals(new ModelExpression(value(expression))))) {
                return name.text();
            }
            throw name.error(
                    ErrorCode.DUPLICATE_NAME,
                    "The result would have two columns named " + quoted(name.text()) + ".",
                    "Give one of them another name with `as`.");
        }
        ModelKey key = new ModelKey(
                name,
                Syntax.within(
                        expression.location(),
                        () -> expression.bare() instanceof TopValues top ? top(name, top) : value(expression)));
        lowering.showAs(key);
        keys = keys.append(key);
        written = written.put(name.text(), Syntax.unplaced(expression));
        return name.text();
    }

    private boolean isField(Name name) {
        return name.findIn(lowering.model.names().bareNames()).isDefined();
    }

    private UnresolvedExpression value(UnresolvedExpression expression) {
        return lowering.model.key(expression);
    }

    /** The values are scored by a question of their own, and each row then looks up whether its value is kept. */
    private UnresolvedExpression top(Name name, TopValues top) {
        Definitions model = lowering.model;
        List<UnresolvedExpression> groups = top.per()
                .map(group -> (group.bare() instanceof Name bare && bare.table().isEmpty()
                                ? named(bare.text())
                                : Option.<ModelKey>none())
                        .map(key -> key.value().get())
                        .getOrElse(() -> value(group)));
        UnresolvedExpression value = value(top.key());
        List<ModelKey> scoredBy = groups.map(group -> new ModelKey(Name.of("group"), group))
                .append(new ModelKey(Name.of(top.key().ownName().getOrElse("value")), value));
        UnresolvedExpression score = new MeasureNames(model, model.names(), measures, List.of(scoredBy.last()))
                .define(new Assignment(name, top.score()));
        CellAssembly.Cells scored = new CellAssembly(
                        lowering,
                        new MeasureContext(scoredBy, filters),
                        scoredBy,
                        List.of(scoredBy.toSet()),
                        List.of(score),
                        1,
                        Asker.NONE)
                .build(List.empty());
        List<String> dimensions = Steps.dimensions(scored.cube());
        UnresolvedExpression own = Syntax.name(dimensions.last());
        Assignment label = Steps.as(
                new TopValues(
                        top.count(),
                        own,
                        Syntax.aggregate(BuiltInAggregate.MAX, scored.values().head()),
                        dimensions.init().map(Syntax::name),
                        top.label()),
                lowering.names.next("label"));
        UnresolvedExpression isOwn = Syntax.call(
                Scalar.COALESCE,
                Syntax.call(Scalar.EQUAL, label.name(), own),
                Syntax.and(List.of(Syntax.call(Scalar.IS_NULL, label.name()), Syntax.call(Scalar.IS_NULL, own))));
        Pipeline kept = Steps.by(
                Steps.where(Steps.by(scored.cube(), dimensions.map(Steps::kept).append(label), List.empty()), isOwn),
                dimensions.map(Steps::kept),
                List.of(Steps.as(Syntax.aggregate(BuiltInAggregate.SOME, Syntax.TRUE), lowering.names.next("is_top"))));
        return Syntax.call(Scalar.CASE, new Extension(new Lookup(kept), groups.append(value)), value, top.label());
    }
}
