package dev.orthant.conformance.models.generator;

import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.generator.Dice;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.models.generator.MeasureTerms.Sort;
import dev.orthant.conformance.models.reference.Layout;
import dev.orthant.conformance.models.reference.ModelAnswer;
import dev.orthant.conformance.models.reference.ModelReference;
import dev.orthant.conformance.models.reference.Refusal;
import dev.orthant.conformance.models.reference.Undecided;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Fold;
import dev.orthant.conformance.models.syntax.Inquiry;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.conformance.models.syntax.Inquiry.Drill;
import dev.orthant.conformance.models.syntax.Inquiry.Facts;
import dev.orthant.conformance.models.syntax.Inquiry.Grouping;
import dev.orthant.conformance.models.syntax.Inquiry.Totals;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.IsAll;
import dev.orthant.conformance.models.syntax.ModelTerm.KeyName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.MeasureName;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import dev.orthant.conformance.models.syntax.ModelTerm.Top;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import dev.orthant.conformance.models.syntax.Trial;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Makes a model and a question. Each part is tried on the reference, so that few questions are refused. */
public final class Trials {
    private static final int TRIES_PER_PART = 12;

    private final Dice dice;

    private final RowTerms rows;
    private Layout layout;
    private List<String> exact = List.empty();

    /** How often a part is kept although the question is refused with it. */
    private final int refusalChance;

    private Trials(Dice dice) {
        this.dice = dice;

        boolean hasCalendar = dice.percent(15);
        Season season = Season.of(dice, hasCalendar ? 400 : Integer.MAX_VALUE);
        layout = new Layout(
                new FieldDeclarations(dice, new Layout(new Blueprints(dice, season, hasCalendar).make())).add());
        List<String> tables = layout.model.tables().map(Blueprint.Table::name);
        rows = new RowTerms(dice, layout, season, dice.percent(70) ? tables.last() : dice.pick(tables));
        refusalChance = dice.percent(18) ? 70 : 0;
    }

    /** jqwik does not shrink these, since a smaller seed is no simpler trial. */
    public static Arbitrary<GeneratedTrial> arbitrary() {
        return Arbitraries.randomValue(random -> of(random.nextLong()));
    }

    /** A trial on which the reference has a verdict. */
    public static GeneratedTrial of(long seed) {
        Dice dice = new Dice(seed, Options.PORTABLE);
        while (true) {
            try {
                Trial trial = new Trials(dice).trial();
                return new GeneratedTrial(seed, trial, ModelAnswer.of(trial));
            } catch (Undecided | Dice.Unfit open) {
                // The same dice go on to another model.
            }
        }
    }

    private Trial trial() {
        for (int count = dice.between(0, 2); count > 0; count--) {
            addMeasure();
        }
        List<ModelTerm> filters = dice.several(
                0, dice.pick(0, 1, 2, 3), () -> part(rows::filter, filter -> probe(List.of(filter), List.empty())));
        if (dice.percent(6)) {
            return new Trial(
                    layout.model,
                    part(
                            () -> new Facts(
                                    filters.append(rows.filter()),
                                    dice.pick(layout.reached(rows.focus())),
                                    Option.when(dice.percent(25), rows::focus)),
                            facts -> facts));
        }
        boolean drills = dice.percent(6);
        List<Labeled> keys = keys(filters, drills ? dice.between(1, 2) : dice.pick(0, 1, 1, 1, 2, 2, 2, 3));
        By question = new By(filters, drills ? keys.map(Grouping::plain) : groupings(keys), List.empty());
        for (int count = dice.percent(4) ? 0 : dice.pick(1, 2, 2, 3, 3); count > 0; count--) {
            question = withMember(question);
        }
        return new Trial(layout.model, drills ? drill(question) : withTestOfKey(question));
    }

    /** The first part with which the question is answered. */
    private <T> T part(Supplier<T> parts, Function<T, Inquiry> question) {
        for (int tries = 0; tries < TRIES_PER_PART; tries++) {
            try {
                T part = parts.get();
                if (isAnswered(question.apply(part)) || dice.percent(refusalChance)) {
                    return part;
                }
            } catch (Undecided | Dice.Unfit unfit) {
                // The model lacks what this part needs, such as a time.
            }
        }
        throw new Dice.Unfit();
    }

    private boolean isAnswered(Inquiry question) {
        try {
            ModelReference.plan(layout, question);
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }

    private By probe(List<ModelTerm> filters, List<Labeled> keys) {
        return By.plain(filters, keys, List.of(new Labeled("probe", Fold.COUNT.of(new TableName(rows.focus())))));
    }

    /** A measure that no question could ask might be refused with its model, so it is left out. */
    private void addMeasure() {
        Labeled measure = new Labeled(
                "measure" + exact.size(),
                new MeasureTerms(dice, rows, List.empty(), List.empty(), exact)
                        .measure(dice.between(0, 2), Sort.EXACT));
        if (isAnswered(By.plain(List.empty(), List.empty(), List.of(measure)))) {
            Blueprint model = layout.model;
            layout = new Layout(new Blueprint(
                    model.tables(),
                    model.links(),
                    model.fields(),
                    model.measures().append(measure),
                    model.hierarchies(),
                    model.bareNames()));
            exact = exact.append(measure.name());
        }
    }

    private List<Labeled> keys(List<ModelTerm> filters, int count) {
        List<Labeled> keys = List.empty();
        while (keys.size() < count) {
            List<Labeled> earlier = keys;
            keys = part(() -> earlier.append(key(earlier)), all -> probe(filters, all));
        }
        return keys;
    }

    private Labeled key(List<Labeled> earlier) {
        ModelTerm term;
        if (layout.model.hierarchies().nonEmpty()
                && dice.percent(45)
                && !earlier.exists(key -> key.term() instanceof Level)) {
            term = rows.level();
        } else if (dice.percent(7)) {
            ModelTerm score = new MeasureTerms(dice, rows, List.empty(), List.empty(), List.empty())
                    .withCells(dice.pick(0, 0, 1), Sort.EXACT);
            List<ModelTerm> per = dice.some(
                    earlier.map(Labeled::term).filter(key -> !(key instanceof Level || key instanceof Top)), 0, 1);
            term = new Top(dice.between(1, 2), rows.field(Type.TEXT), score, per, new Literal("other"));
        } else {
            term = rows.key();
        }
        String plain = "k" + earlier.size();
        String name = plain;
        if (term instanceof TableColumn column && dice.percent(40)) {
            name = column.name();
        } else if (term instanceof FieldName field && dice.percent(60)) {
            name = field.name();
        }
        return new Labeled(earlier.map(Labeled::name).contains(name) ? plain : name, term);
    }

    private List<Grouping> groupings(List<Labeled> keys) {
        int plain = dice.percent(50) ? keys.size() : dice.between(0, keys.size() / 2);
        List<Labeled> rest = keys.drop(plain);
        if (rest.isEmpty()) {
            return keys.map(Grouping::plain);
        }
        Totals totals = dice.pick(Totals.ROLLUP, Totals.ROLLUP, Totals.CUBE, Totals.SETS);
        List<List<Labeled>> units = totals == Totals.SETS
                ? dice.some(rest.combinations(), 1, 3)
                : rest.grouped(dice.percent(15) ? 2 : 1).toList();
        List<Grouping> others = keys.take(plain).map(Grouping::plain);
        return others.insert(dice.between(0, plain), new Grouping(totals, units));
    }

    private By withMember(By question) {
        Sort sort = dice.pick(Sort.values());
        MeasureTerms measures = new MeasureTerms(dice, rows, question.keys(), question.filters(), exact);
        By longer = part(
                () -> {
                    int depth = dice.pick(0, 1, 1, 1, 2, 2, 3);
                    ModelTerm term = question.members().isEmpty()
                            ? measures.withCells(depth, sort)
                            : measures.measure(depth, sort);
                    boolean bare = term instanceof MeasureName name
                            && name.name().startsWith("measure")
                            && !question.members().map(Labeled::name).contains(name.name());
                    return question.withMembers(question.members()
                            .append(new Labeled(
                                    bare
                                            ? ((MeasureName) term).name()
                                            : "m" + question.members().size(),
                                    term)));
                },
                asked -> asked);
        exact = sort == Sort.EXACT ? exact.append(longer.members().last().name()) : exact;
        return longer;
    }

    private By withTestOfKey(By question) {
        if (question.keys().isEmpty() || dice.percent(94)) {
            return question;
        }
        String key = dice.pick(question.keys()).name();
        return question.withMembers(
                question.members().append(new Labeled("about", dice.percent(50) ? new IsAll(key) : new KeyName(key))));
    }

    private Drill drill(By question) {
        List<ModelTerm> tests = question.members()
                .map(Labeled::name)
                .filter(exact::contains)
                .map(name -> ScalarOperator.GREATER.of(new MeasureName(name), new Literal(1L)))
                .append(ScalarOperator.NOT.of(ScalarOperator.IS_NULL.of(
                        new KeyName(question.keys().head().name()))));
        return part(
                () -> new Drill(
                        question,
                        Option.when(dice.percent(70), () -> dice.pick(tests)),
                        List.of(new Labeled("deeper", rows.key()))),
                drill -> drill);
    }
}
