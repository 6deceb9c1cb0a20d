package dev.orthant.dsl;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.ByStepContext;
import dev.orthant.dsl.syntax.OrthantParser.FactsStepContext;
import dev.orthant.dsl.syntax.OrthantParser.NestedSourceContext;
import dev.orthant.dsl.syntax.OrthantParser.RestrictStepContext;
import dev.orthant.dsl.syntax.OrthantParser.SourceContext;
import dev.orthant.dsl.syntax.OrthantParser.StepContext;
import dev.orthant.dsl.syntax.OrthantParser.WhereStepContext;
import dev.orthant.model.ModelTable;
import dev.orthant.model.Question;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;

/** Appends one step to a question: a {@code where}, or the {@code by} or {@code facts} that makes it a cube. */
final class QuestionTranslator {
    private final StepInput.OfModel input;
    private final ModelScope scope;
    private final TranslationContext context;

    QuestionTranslator(TranslationContext outer, StepInput.OfModel input) {
        this.input = input;
        this.scope = ModelScope.of(input.question().model());
        this.context = outer.in(scope);
    }

    /** The error for a model at a place that needs a cube, which may be a step. */
    static OrthantException unasked(StepInput.OfModel input, ParserRuleContext place) {
        String model = Spelling.quoted(input.question().model().name());
        String message = place instanceof StepContext
                ? "`" + place.getStart().getText() + "` needs a cube, and " + model + " is a model."
                : "A cube is needed here, and " + model + " is a model.";
        return ErrorCode.INVALID_QUESTION.error(
                message,
                "After any `where`, ask it with `| by keys { measures }`, or with `| facts table` for a table's rows.",
                place instanceof SourceContext && !(place instanceof NestedSourceContext)
                        ? "Put that question in brackets."
                        : "",
                place instanceof RestrictStepContext ? "To filter a model, write `where`." : "");
    }

    StepInput append(StepContext step) {
        Question question = input.question();
        ExpressionTranslator expressions = new ExpressionTranslator(context);
        NumberedColumns.check(context, step, scope.columns());
        if (step instanceof WhereStepContext where) {
            Expression<Boolean> condition = expressions.read(where.expression());
            return new StepInput.OfModel(question.where(condition), input.accepts());
        } else if (step instanceof ByStepContext by) {
            Key[] keys = new KeyTranslator(expressions).read(by.keys());
            return answer(MemberTranslator.apply(context, by.members(), question.by(keys)::aggregate), step);
        } else if (step instanceof FactsStepContext facts) {
            ModelTable table = scope.table(context, facts.table);
            return answer(
                    facts.bridge == null
                            ? question.facts(table)
                            : question.facts(table, scope.table(context, facts.bridge)),
                    step);
        }
        throw unasked(input, step);
    }

    /** A query drops its warnings by their code, so a code goes only if each warning that has it is accepted. */
    private StepInput answer(Query query, StepContext step) {
        Set<String> codes = new HashSet<>();
        List<Diagnostic> warnings = query.warnings();
        warnings.forEach(warning -> codes.add(warning.code()));
        warnings.stream().filter(input.accepts().negate()).forEach(warning -> codes.remove(warning.code()));
        return new StepInput.OfCube(
                query.locatedAt(context.at(step)).allowing(codes.toArray(String[]::new)), Optional.of(scope));
    }
}
