package dev.orthant.dsl;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.DrillStepContext;
import dev.orthant.dsl.syntax.OrthantParser.EndingStepContext;
import dev.orthant.dsl.syntax.OrthantParser.NestedSourceContext;
import dev.orthant.dsl.syntax.OrthantParser.PipelineContext;
import dev.orthant.dsl.syntax.OrthantParser.SourceContext;
import dev.orthant.dsl.syntax.OrthantParser.StepContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;

/** Translates a source and the steps after it. */
record PipelineTranslator(TranslationContext context) {
    private static final int MAX_STEPS = 1000;

    /** The steps that may stand between a {@code by} and the {@code drill} that repeats it. */
    private static final List<String> BEFORE_DRILL = List.of("where", "restrict", "top", "bottom", "order", "drill");

    /** Translates a pipeline that feeds other steps, and so cannot have an ending such as {@code sort}. */
    StepInput input(PipelineContext pipeline) {
        List<StepContext> steps = limited(pipeline.step());
        for (StepContext step : steps) {
            if (step instanceof EndingStepContext) {
                String word = step.getStart().getText();
                String message =
                        "`" + word + "` only ends a pipeline that is shown, and this one gives a cube to others.";
                throw context.error(step.getStart(), ErrorCode.INVALID_OUTPUT, message, OutputTranslator.hint(word));
            }
        }
        return append(source(pipeline.source()), steps);
    }

    /** The input as a cube. A model that has not been asked anything is refused, at this part of the script. */
    StepInput.OfCube cube(StepInput input, ParserRuleContext place) {
        if (input instanceof StepInput.OfModel model) {
            throw QuestionTranslator.unasked(model, place).at(context.at(place));
        }
        return (StepInput.OfCube) input;
    }

    Query cube(SourceContext source) {
        return cube(source(source), source).query();
    }

    StepInput source(SourceContext source) {
        return source instanceof NestedSourceContext nested
                ? input(nested.pipeline())
                : new SourceTranslator(context).read(source);
    }

    List<StepContext> limited(List<StepContext> steps) {
        if (steps.size() > MAX_STEPS) {
            throw ErrorCode.QUERY_TOO_LARGE
                    .error("This pipeline has more than " + Spelling.count(MAX_STEPS) + " steps, which is the limit.")
                    .at(context.at(steps.get(MAX_STEPS)));
        }
        return steps;
    }

    StepInput append(StepInput input, List<StepContext> steps) {
        StepInput result = input;
        for (StepContext step : steps) {
            try {
                result = result instanceof StepInput.OfModel model
                        ? new QuestionTranslator(context, model).append(step)
                        : append(cube(result, step), step);
            } catch (OrthantException error) {
                throw withKeywordHint(
                        error.at(context.at(step)),
                        result instanceof StepInput.OfModel ? ErrorCode.UNKNOWN_NAME : ErrorCode.UNKNOWN_COLUMN);
            }
        }
        return result;
    }

    private StepInput append(StepInput.OfCube input, StepContext step) {
        NumberedColumns.check(context, step, input.query().schema().columns());
        TranslationContext names = input.asked()
                .filter(model -> step instanceof DrillStepContext)
                .map(context::in)
                .orElse(context);
        Query query = step.accept(new StepTranslator(names, input.query())).locatedAt(context.at(step));
        return new StepInput.OfCube(
                query,
                input.asked()
                        .filter(model -> BEFORE_DRILL.contains(step.getStart().getText())));
    }

    /** {@code NULL} and {@code TRUE} parse as names, so the mistake shows only as an unknown name, with this code. */
    static OrthantException withKeywordHint(OrthantException error, ErrorCode code) {
        Diagnostic unknown = ErrorCode.first(error);
        String name = Objects.requireNonNullElse(unknown.subject(), "");
        String word = name.toLowerCase(Locale.ROOT);
        if (!code.matches(error)
                || word.equals(name)
                || !List.of("null", "true", "false", "all").contains(word)) {
            return error;
        }
        return code.about(name, unknown.message(), "Keywords are in lower case: write `" + word + "`.")
                .at(unknown.span());
    }
}
