package dev.orthant.conformance.models.generator;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.generator.Dice;
import dev.orthant.conformance.models.reference.Days;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Column;
import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.Blueprint.Pair;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the tables and the links of a model. Each new table links to any earlier ones, which gives stars, snowflakes,
 * chains and bridges, and takes a role where that would be a second path.
 */
final class Blueprints {
    static final Type MONEY = Type.decimal(9, 2);

    /** Names that a lowering might take for columns of its own. */
    private static final List<String> AWKWARD =
            List.of("row", "count", "value", "left", "key", "day", "last_day", "a b", "it's", "total");

    private final Dice dice;
    private final Season season;
    private final boolean hasCalendar;
    private final int timestampChance;
    private List<TableDraft> drafts = List.empty();
    private List<Link> links = List.empty();
    private Map<String, List<Definition>> times = LinkedHashMap.empty();
    private Map<String, List<String>> reached = HashMap.empty();

    Blueprints(Dice dice, Season season, boolean hasCalendar) {
        this.dice = dice;
        this.season = season;
        this.hasCalendar = hasCalendar;
        timestampChance = dice.pick(0, 0, 0, 0, 50, 100);
    }

    Blueprint make() {
        Option<TableDraft> calendar = Option.when(hasCalendar, this::calendar);
        int count = dice.pick(1, 2, 3, 3, 4, 4, 5, 6);
        List<TableDraft> linkable = List.empty();
        for (int index = 0; index < count; index++) {
            boolean keyed = index < count - 1 && dice.percent(index < count / 2 ? 95 : 45);
            TableDraft table =
                    new TableDraft("t" + index, dice.percent(3) ? 0 : keyed ? dice.between(3, 8) : dice.between(5, 16));
            reached = reached.put(table.name, List.of(table.name));
            if (keyed || dice.percent(15)) {
                addKey(table, keyed);
            }
            boolean dated = dice.percent(keyed ? 35 : 85);
            for (TableDraft target : dice.some(linkable, keyed ? 0 : 1, keyed ? 2 : 3)) {
                link(table, target);
                if (dice.percent(8)) {
                    link(table, target);
                }
            }
            addTimes(table, dated, calendar);
            addAttributes(table);
            drafts = drafts.append(table);
            linkable = keyed ? linkable.append(table) : linkable;
        }
        List<Blueprint.Field> fields = times.toList()
                .map(time -> new Blueprint.Field(
                        time._1(), hasCalendar && time._1().equals("date") ? Kind.CALENDAR : Kind.TIME, time._2()));
        return new Blueprint(
                drafts.map(draft -> draft.table(filter(draft))),
                links,
                fields,
                List.empty(),
                List.empty(),
                dice.percent(50));
    }

    private TableDraft calendar() {
        TableDraft days = new TableDraft("days", (int) ChronoUnit.DAYS.between(season.first(), season.last()) + 1);
        IntFunction<LocalDate> day = season.first()::plusDays;
        boolean numbered = dice.percent(50);
        if (numbered) {
            days.add("day_id", Type.INTEGER, true, index -> (long) index);
        }
        addTime("date", days.add("the_day", Type.DATE, !numbered, day::apply), Option.none());
        TableColumn term = days.add(
                "term",
                Type.TEXT,
                false,
                index -> "abc".substring(day.apply(index).getMonthValue() % 3).substring(0, 1));
        days.add("week", Type.INTEGER, false, index -> index % 11 == 5 ? null : (Object) (index / 7L % 4));
        reached = reached.put(days.name, List.of(days.name));
        if (dice.percent(30)) {
            TableDraft terms = new TableDraft("terms", 2);
            terms.add("term", Type.TEXT, true, index -> index == 0 ? "a" : "b");
            terms.add("weight", Type.INTEGER, false, index -> index + 1L);
            links = links.append(new Link(
                    days.name, terms.name, Option.none(), List.of(new Pair(term, ScalarOperator.EQUAL, "term"))));
            drafts = drafts.append(terms);
        }
        drafts = drafts.append(days);
        return days;
    }

    private void addKey(TableDraft table, boolean linkable) {
        String name = dice.percent(25) ? "id" : table.name + "_key";
        int shape = linkable ? dice.between(0, 9) : 0;
        boolean text = shape > 0 && dice.percent(50);
        int values = shape < 7 ? table.size : 3;
        int missing = dice.percent(25) ? 0 : -1;
        if (shape < 9 || dice.percent(70)) {
            table.add(
                    name,
                    text ? Type.TEXT : Type.INTEGER,
                    true,
                    index -> index == missing ? null : small(text, index % values));
        }
        if (shape == 7 || shape == 8) {
            table.add(table.name + "_part", Type.INTEGER, true, index -> orNull(10, index / 3L));
        } else if (shape == 9) {
            table.nearest = true;
            table.add("since", Type.DATE, true, index -> orNull(5, season.time(dice, Type.DATE)));
        }
    }

    /** Most rows have a partner, some have a key that is not listed, and some a null. */
    private void link(TableDraft from, TableDraft to) {
        List<String> own = reached.get(from.name).get();
        List<String> behind = reached.get(to.name).get();
        Option<String> role = Option.when(behind.exists(own::contains) || dice.percent(6), "r" + links.size());
        List<Map<String, Object>> partners = List.fill(
                from.size,
                () -> to.rows.isEmpty() || dice.percent(12)
                        ? HashMap.<String, Object>empty()
                        : dice.pick(to.rows.take(dice.between(to.size / 2 + 1, to.size + 1))));
        List<Pair> pairs = to.dimensions().map(key -> {
            if (to.nearest && key.equals(to.dimensions().last())) {
                TableColumn day = from.add("at", Type.DATE, false, index -> orNull(8, season.time(dice, Type.DATE)));
                String time = hasCalendar ? "due" : "date";
                if (dice.percent(50) && !defining(time).contains(from.name)) {
                    addTime(time, day, Option.none());
                }
                return new Pair(
                        day,
                        dice.pick(
                                ScalarOperator.AT_LEAST,
                                ScalarOperator.AT_LEAST,
                                ScalarOperator.GREATER,
                                ScalarOperator.AT_MOST,
                                ScalarOperator.LESS),
                        key.name());
            }
            String name = key.name().equals("id") || dice.percent(15) ? "to_" + to.name : key.name();
            return new Pair(
                    from.add(
                            name,
                            key.type(),
                            false,
                            index -> partners.get(index)
                                    .getOrElse(
                                            key.name(),
                                            orNull(50, small(key.type().equals(Type.TEXT), 9)))),
                    ScalarOperator.EQUAL,
                    key.name());
        });
        links = links.append(new Link(from.name, to.name, role, pairs));
        reached = reached.put(from.name, own.appendAll(role.map(List::of).getOrElse(behind)));
    }

    private void addTimes(TableDraft table, boolean dated, Option<TableDraft> calendar) {
        List<String> own = reached.get(table.name).get();
        for (TableDraft days : calendar.filter(unused -> dated && !own.contains("days"))) {
            Column key = days.dimensions().head();
            TableColumn column = table.add(key.name(), key.type(), false, index -> {
                LocalDate day = dice.percent(4) ? season.last().plusDays(2) : dice.pick(season.days());
                return orNull(
                        5, key.type().equals(Type.DATE) ? day : (Object) ChronoUnit.DAYS.between(season.first(), day));
            });
            links = links.append(new Link(
                    table.name, days.name, Option.none(), List.of(new Pair(column, ScalarOperator.EQUAL, key.name()))));
            reached = reached.put(table.name, own.append(days.name));
        }
        for (String time : List.of("date", "due")) {
            List<String> defining = defining(time);
            boolean wanted = time.equals("date") ? dated && !hasCalendar : dice.percent(10);
            if (wanted && !defining.contains(table.name) && dice.percent(own.exists(defining::contains) ? 25 : 100)) {
                addDay(table, time);
            }
        }
    }

    private List<String> defining(String time) {
        return times.getOrElse(time, List.empty())
                .flatMap(each -> each.term().flattened())
                .filter(TableColumn.class::isInstance)
                .map(column -> ((TableColumn) column).table());
    }

    private void addDay(TableDraft table, String time) {
        String name = dice.pick(time, "day", table.name + "_on");
        if (dice.percent(12)) {
            Period every =
                    dice.pick(Period.MONTH, Period.MONTH, Period.MONTH, Period.WEEK, Period.QUARTER, Period.YEAR);
            addTime(
                    time,
                    table.add(name, Type.DATE, false, index -> orNull(5, Days.start(dice.pick(season.days()), every))),
                    Option.some(every));
            return;
        }
        Type type = dice.percent(timestampChance) ? Type.TIMESTAMP : Type.DATE;
        TableColumn column = table.add(name, type, false, index -> orNull(6, season.time(dice, type)));
        addTime(
                time,
                type.equals(Type.TIMESTAMP) && dice.percent(20) ? ScalarOperator.CAST_TO_DATE.of(column) : column,
                Option.none());
    }

    private void addTime(String time, ModelTerm term, Option<Period> every) {
        times = times.put(time, times.getOrElse(time, List.empty()).append(new Definition(term, every)));
    }

    private void addAttributes(TableDraft table) {
        table.add(name(table, "kind"), Type.TEXT, false, index -> orNull(15, small(true, dice.between(0, 2))));
        table.add(name(table, "size"), Type.INTEGER, false, index -> orNull(12, (long) dice.between(-1, 4)));
        if (dice.percent(50)) {
            table.add(
                    name(table, "amount"),
                    MONEY,
                    false,
                    index -> orNull(10, BigDecimal.valueOf(dice.between(-100, 900), 2)));
        }
    }

    private String name(TableDraft table, String stem) {
        return dice.percent(12) ? dice.pick(AWKWARD) : dice.percent(50) ? stem : table.name + "_" + stem;
    }

    private Option<ModelTerm> filter(TableDraft table) {
        return table.columns
                .findLast(column -> column.type().equals(Type.INTEGER))
                .filter(column -> table.name.matches("t\\d") && dice.percent(12))
                .map(column -> ScalarOperator.UNEQUAL.of(
                        new TableColumn(table.name, column.name()), new Literal((long) dice.between(0, 3))));
    }

    private static Object small(boolean text, int number) {
        return text ? String.valueOf((char) ('a' + number)) : (Object) (long) number;
    }

    private @Nullable Object orNull(int chance, Object value) {
        return dice.percent(chance) ? null : value;
    }
}
