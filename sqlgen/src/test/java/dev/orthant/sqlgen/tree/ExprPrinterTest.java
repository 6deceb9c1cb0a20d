package dev.orthant.sqlgen.tree;

import static dev.orthant.sqlgen.tree.Exprs.apply;
import static dev.orthant.sqlgen.tree.Exprs.form;
import static dev.orthant.sqlgen.tree.Operator.ADD;
import static dev.orthant.sqlgen.tree.Operator.AND;
import static dev.orthant.sqlgen.tree.Operator.LESS;
import static dev.orthant.sqlgen.tree.Operator.MULTIPLY;
import static dev.orthant.sqlgen.tree.Operator.NEGATE;
import static dev.orthant.sqlgen.tree.Operator.OR;
import static dev.orthant.sqlgen.tree.Operator.SUBTRACT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.dialect.Dialect;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class ExprPrinterTest {
    private static final Expr A = new Expr.RawSql("a");
    private static final Expr B = new Expr.RawSql("b");
    private static final Expr C = new Expr.RawSql("c");

    private static String text(Expr expr) {
        return Printer.text(expr, Dialect.POSTGRES);
    }

    @Test
    void onlyALooserOperandGetsParentheses() {
        assertThat(text(apply(MULTIPLY, apply(ADD, A, B), C))).isEqualTo("(a + b) * c");
        assertThat(text(apply(ADD, apply(MULTIPLY, A, B), C))).isEqualTo("a * b + c");
        assertThat(text(apply(AND, apply(OR, A, B), apply(LESS, B, C)))).isEqualTo("(a OR b) AND b < c");
    }

    @Test
    void arithmeticChainsToTheLeftAndComparisonsDoNotChain() {
        assertThat(text(apply(SUBTRACT, apply(SUBTRACT, A, B), C))).isEqualTo("a - b - c");
        assertThat(text(apply(SUBTRACT, A, apply(SUBTRACT, B, C)))).isEqualTo("a - (b - c)");
        assertThat(text(Exprs.equal(apply(LESS, A, B), C))).isEqualTo("(a < b) = c");
    }

    @Test
    void twoMinusSignsNeverStartAComment() {
        assertThat(text(apply(NEGATE, Exprs.number(-1)))).isEqualTo("- -1");
        assertThat(text(apply(NEGATE, apply(NEGATE, A)))).isEqualTo("-(-a)");
    }

    @Test
    void aNegatedTestBecomesItsOpposite() {
        assertThat(text(Exprs.not(apply(LESS, A, B)))).isEqualTo("a >= b");
        assertThat(text(Exprs.not(Exprs.isNull(A)))).isEqualTo("a IS NOT NULL");
        assertThat(text(Exprs.not(apply(OR, A, B)))).isEqualTo("NOT (a OR b)");
    }

    @Test
    void aTemplateEnclosesAnArgumentOnlyWhereItsOwnWordsDoNot() {
        Expr sum = apply(ADD, A, B);
        assertThat(text(form("MOD({0}, {1})", sum, sum))).isEqualTo("MOD(a + b, a + b)");
        assertThat(text(form("FLOOR({0} / {1})", sum, C))).isEqualTo("FLOOR((a + b) / c)");
        assertThat(text(Exprs.choice(apply(OR, A, B), sum, C))).isEqualTo("CASE WHEN a OR b THEN a + b ELSE c END");
    }

    @Test
    void anArgumentThatLooksLikeAHoleIsNotFilled() {
        assertThat(text(Exprs.call("F", new Expr.Value("{1}", Type.TEXT), B))).isEqualTo("F('{1}', b)");
    }

    @Test
    void aWindowWritesOnlyThePartsThatItHas() {
        assertThat(text(new Expr.Over(Exprs.COUNT_ROWS, List.empty(), List.empty(), "")))
                .isEqualTo("COUNT(*) OVER ()");
        assertThat(text(new Expr.Over(
                        Exprs.call("SUM", A), List.of(B), List.of(new OrderKey(C, " DESC")), "ROWS 1 PRECEDING")))
                .isEqualTo("SUM(a) OVER (PARTITION BY b ORDER BY c DESC ROWS 1 PRECEDING)");
    }

    @Test
    void aSharedArgumentCountsEachTimeThatItIsWritten() {
        Expr sum = apply(ADD, A, B);
        assertThat(form("{0} * {0}", sum).size()).isEqualTo(1 + 2 * sum.size());
        assertThat(List.range(0, 40)
                        .foldLeft(sum, (expr, unused) -> form("{0} * {0}", expr))
                        .size())
                .isEqualTo(Integer.MAX_VALUE);
    }
}
