package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Joins in which null matches null and ALL matches ALL. */
record JoinSql(StatementContext context, WithClause withClause) {
    SelectBuilder join(Join node, SelectBuilder left, SelectBuilder right, Set<String> wanted) {
        List<String> members = node.right().heading().memberNames();
        List<String> added =
                node.unjoined().map(Attribute::name).appendAll(members).filter(wanted::contains);
        JoinSides sides = new JoinSides(context, withClause, left, right, node.on());
        boolean stacks = !context.has(Feature.FULL_JOIN) && isOneToOne(node);
        return switch (node.kind()) {
            case INNER -> inner(left, right, node.on(), added);
            case LEFT -> left(sides.towardRight(), added);
            case FULL -> {
                if (node.on().exists(match -> neverMeet(left.field(match.column()), right.field(match.dimension())))) {
                    yield rowsOfBoth(left, right, node.on(), added, "joined");
                }
                yield stacks ? stacked(left, right, node.on(), added) : full(left, right, node.on(), added);
            }
        };
    }

    /** @param added the right fields that the result has beside the left ones */
    SelectBuilder inner(SelectBuilder leftInput, SelectBuilder rightInput, List<Match> on, List<String> added) {
        JoinSides sides = new JoinSides(context, withClause, leftInput, rightInput, on).towardRight();
        SelectBuilder left = joinable(sides.left(), sides.on().map(Match::column));
        SelectBuilder table = joinable(sides.right(), sides.on().map(Match::dimension));
        SelectBuilder right = beside(left, table.isOneTable() ? table : withClause.named(table));
        List<Expr> conditions = conditions(left, right, sides.on());
        Select select = joined(left, conditions.isEmpty() ? "CROSS JOIN" : "JOIN", right, conditions);
        SelectBuilder result = left.then(select.where(right.select().where()), SelectBuilder.Clause.WHERE, "joined");
        for (Match match : on.filter(each -> !right.value(each.dimension()).nullable())) {
            result = result.with(match.column(), left.value(match.column()).withNullable(false));
        }
        return result.withFields(result.fields().merge(added.toLinkedMap(name -> name, right::field)));
    }

    private SelectBuilder joinable(SelectBuilder block, List<String> keys) {
        SelectBuilder rows = withClause.rows(block, keys.map(block::reference));
        return rows.select().from().isEmpty() ? withClause.named(rows) : rows;
    }

    private SelectBuilder left(JoinSides sides, List<String> added) {
        List<Match> on = sides.on();
        SelectBuilder rightInput = sides.right();
        SelectBuilder left = joinable(sides.left(), on.map(Match::column));
        boolean marked = added.exists(name -> rightInput.field(name).isAlwaysAll());
        // Only a column is null where the right side is absent. An expression might not be.
        boolean inline = !marked
                && rightInput.isOneTable()
                && added.forAll(name -> rightInput.field(name).isPlain());
        Side right = (inline ? new Side(rightInput, "") : side(rightInput, marked)).beside(left);
        List<Expr> conditions = conditions(left, right.block(), on)
                .appendAll(right.block().select().where());
        Select select = joined(left, "LEFT JOIN", right.block(), orTrue(conditions));
        return left.then(select, SelectBuilder.Clause.WHERE, "joined")
                .withFields(left.fields().merge(added.toLinkedMap(name -> name, right::orAbsent)));
    }

    private static boolean isOneToOne(Join node) {
        List<String> columns = node.on().map(Match::column).sorted();
        return node.unjoined().isEmpty()
                && columns.equals(node.left().heading().dimensionNames().sorted());
    }

    /**
     * A full join as the rows of both sides, grouped by position. Two left joins would read each side twice, and so
     * double the work with each join in a chain.
     */
    private SelectBuilder stacked(SelectBuilder left, SelectBuilder right, List<Match> on, List<String> added) {
        List<String> keys = on.map(Match::column);
        SelectBuilder both = rowsOfBoth(left, right, on, added, "either_side");
        List<String> names = both.fields().keySet().toList().removeAll(keys);
        List<NamedExpression> members = names.map(
                name -> new NamedExpression(name, Signatures.aggregate(BuiltInAggregate.MAX, both.reference(name))));
        return new GroupBySql(context, withClause).group(both, keys, members, false);
    }

    /** The rows of each side, with nulls for what only the other side has. */
    private SelectBuilder rowsOfBoth(
            SelectBuilder left, SelectBuilder right, List<Match> on, List<String> added, String title) {
        Map<String, SqlColumn> rightMembers = added.toLinkedMap(name -> name, right::field);
        Map<String, SqlColumn> rightKeys =
                on.distinctBy(Match::column).toLinkedMap(Match::column, match -> right.field(match.dimension()));
        SelectBuilder leftRows = left.withFields(left.fields().merge(rightMembers.mapValues(SqlColumn::absent)));
        SelectBuilder rightRows = right.withFields(
                rightKeys.merge(left.fields().mapValues(SqlColumn::absent)).merge(rightMembers));
        return withClause.union(List.of(leftRows, rightRows), title);
    }

    /** One side has only totals and the other none. */
    private static boolean neverMeet(SqlColumn left, SqlColumn right) {
        return (left.isAlwaysAll() && right.isNeverAll()) || (left.isNeverAll() && right.isAlwaysAll());
    }

    private SelectBuilder full(SelectBuilder leftInput, SelectBuilder rightInput, List<Match> on, List<String> added) {
        boolean emulated = !context.has(Feature.FULL_JOIN);
        JoinSides sides = new JoinSides(context, withClause, leftInput, rightInput, on).bothWays();
        Side left = side(sides.left(), emulated || leftInput.fields().values().exists(SqlColumn::isAlwaysAll));
        Side right = side(sides.right(), rightInput.fields().values().exists(SqlColumn::isAlwaysAll))
                .beside(left.block());
        Function<String, SqlColumn> leftField =
                name -> on.find(match -> match.column().equals(name))
                        .map(match -> either(left, name, right, match.dimension()))
                        .getOrElse(() -> left.orAbsent(name));
        List<String> names = leftInput.fields().keySet().toList();
        Map<String, SqlColumn> fields =
                names.toLinkedMap(name -> name, leftField).merge(added.toLinkedMap(name -> name, right::orAbsent));
        List<Expr> conditions =
                orTrue(sides.on().flatMap(match -> same(left, right, match)).distinct());
        Select select = joined(left.block(), emulated ? "LEFT JOIN" : "FULL JOIN", right.block(), conditions);
        SelectBuilder both = SelectBuilder.of(select, "joined").withFields(fields);
        if (!emulated) {
            return withClause.named(both);
        }
        Select rightOnly =
                joined(right.block(), "LEFT JOIN", left.block(), conditions).where(List.of(Exprs.isNull(left.mark())));
        return withClause.union(List.of(both, both.then(rightOnly, both.last(), both.title())), "joined");
    }

    /** PostgreSQL takes a FULL JOIN only on equalities between the sides, so a flag is compared with the other's mark. */
    private List<Expr> same(Side left, Side right, Match match) {
        SqlColumn one = left.block().field(match.column());
        SqlColumn other = right.block().field(match.dimension());
        return one.isAlwaysAll() == other.isAlwaysAll()
                ? same(one, other)
                : List.of(Exprs.equal(
                        left.flag(match.column()).single(),
                        right.flag(match.dimension()).single()));
    }

    private static SqlColumn either(Side left, String leftName, Side right, String rightName) {
        List<SqlColumn> fields =
                List.of(left.block().field(leftName), right.block().field(rightName));
        if (fields.forAll(SqlColumn::isAlwaysAll)) {
            return fields.head();
        }
        List<TypedSql> values = fields.map(SqlColumn::value);
        List<Expr> flags = left.flag(leftName).appendAll(right.flag(rightName));
        Expr value = Exprs.folded(
                "COALESCE",
                fields.filter(field -> !field.isAlwaysAll())
                        .map(field -> field.value().expr()));
        return new SqlColumn(TypedSql.anyOf(value, values, values.exists(TypedSql::nullable)), orZero(flags));
    }

    /** The first of these flags whose side is present. */
    private static Expr orZero(List<Expr> flags) {
        return Exprs.folded("COALESCE", flags.append(Exprs.ZERO));
    }

    /** A table that may be absent from a row of an outer join, and the field, if any, that is 1 where it is present. */
    private record Side(SelectBuilder block, String marker) {
        Expr mark() {
            return block.value(marker).expr();
        }

        Side beside(SelectBuilder other) {
            return new Side(JoinSql.beside(other, block), marker);
        }

        /** The field's flag, which is null where the side is absent. Empty if the field is never ALL. */
        List<Expr> flag(String name) {
            SqlColumn field = block.field(name);
            return field.isNeverAll() ? List.empty() : List.of(field.isAlwaysAll() ? mark() : field.flag());
        }

        SqlColumn orAbsent(String name) {
            return new SqlColumn(block.value(name).withNullable(true), orZero(flag(name)));
        }
    }

    private Side side(SelectBuilder block, boolean marked) {
        String marker = block.freshName("present");
        return new Side(withClause.named(marked ? block.with(marker, TypedSql.small(Exprs.ONE)) : block), marker);
    }

    /** The one table of a block, under an alias that the other block does not use. */
    private static SelectBuilder beside(SelectBuilder other, SelectBuilder table) {
        Select.From from = table.select().from().single();
        String alias = new Aliases(other.select().from().map(Select.From::alias)).fresh(from.alias());
        UnaryOperator<Expr> moved = expr -> Exprs.requalify(expr, alias);
        Select select =
                Select.from(from.path(), alias).where(table.select().where().map(moved));
        return new SelectBuilder(
                select, table.fields().mapValues(field -> field.map(moved)), table.last(), table.title());
    }

    private static Select joined(SelectBuilder left, String kind, SelectBuilder right, List<Expr> conditions) {
        Select.From table = right.select().from().single();
        return left.select().join(new Select.From(kind, table.path(), table.alias(), conditions));
    }

    private static List<Expr> orTrue(List<Expr> conditions) {
        return conditions.isEmpty() ? List.of(Exprs.equal(Exprs.ONE, Exprs.ONE)) : conditions;
    }

    private List<Expr> conditions(SelectBuilder left, SelectBuilder right, List<Match> on) {
        List<Expr> all = on.flatMap(match -> same(left.field(match.column()), right.field(match.dimension())));
        return all.contains(Exprs.NEVER) ? List.of(Exprs.NEVER) : all.distinct();
    }

    private List<Expr> same(SqlColumn left, SqlColumn right) {
        if (left.isAlwaysAll() || right.isAlwaysAll()) {
            SqlColumn other = left.isAlwaysAll() ? right : left;

            Expr isAll = other.isNeverAll() ? Exprs.NEVER : Exprs.equal(other.flag(), Exprs.ONE);
            return other.isAlwaysAll() ? List.empty() : List.of(isAll);
        }
        Type common = Types.common(left.value().type(), right.value().type()).orElseThrow();
        List<TypedSql> values = List.of(left.value(), right.value());
        values = common.kind() == Type.Kind.DECIMAL ? values : values.map(value -> context.cast(value, common));
        values = ComparisonSql.comparable(context, values);
        Expr first = values.head().expr();
        Expr second = values.last().expr();
        // A side without null has no ALL either, so plain equality is exact.
        if (!values.forAll(TypedSql::nullable)) {
            return List.of(Exprs.equal(first, second));
        }
        Expr sameFlag = left.isNeverAll()
                ? Exprs.not(Exprs.equal(right.flag(), Exprs.ONE))
                : Exprs.equal(left.flag(), right.flag());
        List<Expr> flags = left.isNeverAll() && right.isNeverAll() ? List.empty() : List.of(sameFlag);
        if (context.has(Feature.NULL_SAFE_JOIN_KEYS)) {
            return flags.prepend(context.spell(Construct.SAME, first, second));
        }
        Expr standIn = context.literal(standIn(common));
        return flags.prependAll(List.of(
                Exprs.equal(Exprs.call("COALESCE", first, standIn), Exprs.call("COALESCE", second, standIn)),
                Exprs.equal(Exprs.isNull(first), Exprs.isNull(second))));
    }

    /** Any value of the type will do, since a second test tells it from null. */
    private static Object standIn(Type type) {
        return switch (type.kind()) {
            case TEXT -> "";
            case BOOLEAN, DATE, TIMESTAMP -> Values.fromLong(0, type);
            default -> Long.valueOf(0);
        };
    }
}
