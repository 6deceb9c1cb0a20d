package dev.orthant.model.definition;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.At;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.JavaApply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Supplier;

/**
 * Resolves a measure's expression into {@link MeasureTerm}s.
 *
 * @param measures the model's measures and the earlier members, each resolved when it is first asked for
 * @param keys those of the cell, innermost first
 */
public record MeasureNames(
        Definitions model, RowNames names, Map<String, Supplier<UnresolvedExpression>> measures, List<ModelKey> keys) {
    /** Resolves a model's measures, in which any may read any other. */
    public static Map<String, UnresolvedExpression> resolveAll(Definitions model, List<Assignment> written) {
        java.util.Map<String, UnresolvedExpression> done = new java.util.HashMap<>();
        Circles circles = new Circles("measure");
        class Resolver {
            final Map<String, Supplier<UnresolvedExpression>> all =
                    written.toLinkedMap(each -> each.name().text(), each -> () -> resolve(each));

            UnresolvedExpression resolve(Assignment measure) {
                String name = measure.name().text();
                if (!done.containsKey(name)) {
                    MeasureNames scope = new MeasureNames(model, model.names().without(name), all, List.empty());
                    done.put(name, circles.entering(measure.name(), () -> scope.define(measure)));
                }
                return requireNonNull(done.get(name));
            }
        }
        return new Resolver().all.mapValues(Supplier::get);
    }

    public MeasureNames with(String member, UnresolvedExpression resolved) {
        return new MeasureNames(model, names, measures.put(member, () -> resolved), keys);
    }

    /** A measure or a member, resolved and with its name. */
    public UnresolvedExpression define(Assignment named) {
        UnresolvedExpression value = Syntax.within(named.name().location(), () -> resolve(named.expression()));
        return Syntax.limited(Syntax.at(
                Syntax.extension(new MeasureTerm.Defined(named.name().text()), value),
                named.name().location()));
    }

    UnresolvedExpression resolve(UnresolvedExpression written) {
        return Syntax.at(Syntax.within(written.location(), () -> bare(written)), written.location());
    }

    private UnresolvedExpression bare(UnresolvedExpression written) {
        UnresolvedExpression bare = written.bare();
        if (bare instanceof Name name
                && names.isForeign(name)
                && keys.forAll(key -> !key.name().text().equals(name.text()))) {
            return define(new Assignment(name, RowNames.definition(name))).bare();
        } else if (bare instanceof Name name && name.table().isEmpty()) {
            Option<String> known =
                    name.findIn(keys.map(key -> key.name().text()).appendAll(measures.keysIterator()));
            Option<ModelKey> key = keys.find(each -> known.contains(each.name().text()));
            if (known.isDefined()) {
                return key.map(Syntax::extension)
                        .getOrElse(() -> measures.get(known.get()).get().get().bare());
            }
        }
        if (bare instanceof WindowCall
                || (bare instanceof Aggregation call && call.per().isDefined())) {
            throw ErrorCode.MISPLACED.error(
                    "A window function looks at other cells, so it stands in a `derive` after the question.",
                    "In the question, use `overall`, `parent`, `earlier`, `rolling` or `to_date`.");
        } else if (bare instanceof Aggregation) {
            return Syntax.extension(new Homes(model, names).resolve(written));
        } else if (bare instanceof At at) {
            return Syntax.extension(new Modifiers(model, names, keys).at(at), resolve(at.value()));
        }
        for (MeasureCall call : Syntax.form(bare, MeasureCall.class)) {
            List<UnresolvedExpression> operands = bare.children();
            return call instanceof MeasureCall.OverKeys over
                    ? overKeys(operands.head(), operands.tail(), over.names())
                    : Syntax.extension(
                            new Modifiers(model, names, keys).of(call, operands.tail()), resolve(operands.head()));
        }
        return asKey(written).getOrElse(() -> {
            if (bare instanceof Name || bare instanceof Level) {
                throw notAggregated(written);
            }
            return Syntax.map(written, this::resolve);
        });
    }

    /** An expression of rows may stand outside an aggregate if it is one of the keys. */
    private Option<UnresolvedExpression> asKey(UnresolvedExpression written) {
        boolean ofRows = !keys.isEmpty()
                && !TimeBounds.isConstant(written)
                && written.parts()
                        .map(UnresolvedExpression::bare)
                        .forAll(part -> part instanceof Name name
                                ? name.table().isDefined()
                                        || (name.findIn(measures.keySet()).isEmpty()
                                                && name.findIn(names.bareNames())
                                                        .isDefined()
                                                && name.findIn(keys.map(key ->
                                                                key.name().text()))
                                                        .isEmpty())
                                : part instanceof Constant
                                        || part instanceof Apply
                                        || part instanceof JavaApply
                                        || part instanceof Cast
                                        || part instanceof Level);
        if (!ofRows) {
            return Option.none();
        }
        ModelExpression value = new ModelExpression(model.resolve(written));
        return keys.find(key -> key.value().equals(value)).map(Syntax::extension);
    }

    private OrthantException notAggregated(UnresolvedExpression written) {
        if (written.bare() instanceof Name name
                && name.table().isEmpty()
                && name.findIn(names.bareNames().appendAll(model.tables().names()))
                        .isEmpty()) {
            return Names.unknown(
                    "The model has",
                    "measure",
                    name.text(),
                    measures.keysIterator().toList());
        }
        names.resolve(written, true);
        return ErrorCode.NOT_AGGREGATED.error(
                Syntax.quote(written) + " has a value for each row, and a cell has many rows.",
                "Aggregate it, as in `max(" + Spelling.escaped(Syntax.text(written)) + ")`, or make it a key.");
    }

    private UnresolvedExpression overKeys(
            UnresolvedExpression aggregate, List<UnresolvedExpression> written, List<Option<String>> aliases) {
        List<ModelKey> further = written.zipWith(
                aliases,
                (key, alias) -> new ModelKey(
                        Name.at(alias.orElse(key.ownName()).getOrElse("key"), key.location()), model.resolve(key)));
        Aggregation bare = (Aggregation) aggregate.bare();
        UnresolvedExpression whole = new Aggregation(
                bare.function(), bare.arguments(), written.drop(aliases.size()).headOption(), Option.none());
        MeasureNames inner = new MeasureNames(model, names, measures, further.appendAll(keys));
        // The operands are children too, so that the size of the whole is known.
        UnresolvedExpression call = Syntax.map(Syntax.at(whole, aggregate.location()), inner::resolve);
        return Syntax.extension(new MeasureTerm.OverCells(call, further), call);
    }
}
