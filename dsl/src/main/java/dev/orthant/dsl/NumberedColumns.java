package dev.orthant.dsl;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.CallPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.ConstantPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.ExpressionContext;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.dsl.syntax.OrthantParser.SourceContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.antlr.v4.runtime.ParserRuleContext;

/** Refuses {@code sum(2019)} and {@code 2020 - 2019} where columns are named for years: the columns were meant. */
final class NumberedColumns {
    private NumberedColumns() {}

    static void check(TranslationContext context, ParserRuleContext step, List<String> columns) {
        Set<String> numbered = new HashSet<>();
        for (String name : columns) {
            if (!name.isEmpty() && Character.isDigit(name.charAt(0))) {
                numbered.add(name);
            }
        }
        if (numbered.isEmpty()) {
            return;
        }
        for (ParserRuleContext part : parts(step, each -> !(each instanceof ExpressionContext))) {
            // A number alone, as in `year = 2019`, is meant as one.
            if (part instanceof ExpressionContext && !part.getStart().equals(part.getStop())) {
                checkConstant(context, part, numbered);
            }
        }
        for (ParserRuleContext part : parts(step, each -> true)) {
            if (part instanceof CallPrimaryContext call && call.order().size() == 1) {
                checkConstant(context, call.order(0), numbered);
            }
        }
    }

    private static void checkConstant(TranslationContext context, ParserRuleContext expression, Set<String> numbered) {
        List<ParserRuleContext> parts = parts(expression, each -> !(each instanceof CallPrimaryContext));
        if (parts.stream().anyMatch(part -> part instanceof NameContext || part instanceof CallPrimaryContext)) {
            return;
        }
        for (ParserRuleContext part : parts) {
            if (part instanceof ConstantPrimaryContext && numbered.contains(part.getText())) {
                throw context.error(
                        part,
                        ErrorCode.AMBIGUOUS_NAME,
                        "This is a number, but a column has that name too.",
                        "For the column, write `" + part.getText() + "` with the backticks. For the number, write 0"
                                + part.getText() + ".");
            }
        }
    }

    /** The rules under a root, in script order. A nested source has its own columns, so it is not entered. */
    private static List<ParserRuleContext> parts(ParserRuleContext root, Predicate<ParserRuleContext> entered) {
        List<ParserRuleContext> parts = new ArrayList<>();
        Deque<ParserRuleContext> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            ParserRuleContext part = waiting.pop();
            parts.add(part);
            if (entered.test(part) && !(part instanceof SourceContext)) {
                List<ParserRuleContext> children = part.getRuleContexts(ParserRuleContext.class);
                for (int index = children.size() - 1; index >= 0; index--) {
                    waiting.push(children.get(index));
                }
            }
        }
        return parts;
    }
}
