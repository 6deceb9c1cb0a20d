package dev.orthant.dsl;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.BareMemberContext;
import dev.orthant.dsl.syntax.OrthantParser.DottedPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.LetMemberContext;
import dev.orthant.dsl.syntax.OrthantParser.MemberContext;
import dev.orthant.dsl.syntax.OrthantParser.MembersContext;
import dev.orthant.dsl.syntax.OrthantParser.NamePrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.NamedMemberContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;

/** Translates the members in braces. */
final class MemberTranslator {
    /** No script can write this name, since it holds half of a surrogate pair. */
    private static final String TRIAL = "let\uD800";

    private final TranslationContext context;
    private final LetBindings lets = new LetBindings();
    private final ExpressionTranslator expressions;
    private final List<Member> members = new ArrayList<>();

    private MemberTranslator(TranslationContext context) {
        this.context = context;
        this.expressions = new ExpressionTranslator(context, lets, "", null);
    }

    /** The step with these members. */
    static Query apply(TranslationContext context, MembersContext written, Function<Member[], Query> step) {
        MemberTranslator braces = new MemberTranslator(context);
        written.member().forEach(braces::add);
        try {
            Query query = step.apply(braces.members.toArray(Member[]::new));
            braces.lets.unused().forEach(let -> braces.tryOut(let, step));
            return query;
        } catch (QueryException error) {
            throw braces.lets.clarified(error);
        }
    }

    private void add(MemberContext member) {
        if (member instanceof LetMemberContext let) {
            lets.define(
                    TranslationContext.name(let.name()),
                    new LetBindings.Let(expressions.bare(let.expression()), let.expression(), members.size()));
        } else if (member instanceof NamedMemberContext named) {
            members.add(expressions.read(named.expression()).as(context.column(named.name())));
        } else {
            members.add(bare(ExpressionTranslator.core(((BareMemberContext) member).expression())));
        }
    }

    private Member bare(ParserRuleContext written) {
        Expression<?> value = expressions.read(written);
        if (written instanceof NamePrimaryContext name) {
            return value.as(context.column(name.name()));
        } else if (written instanceof DottedPrimaryContext dotted) {
            return value instanceof Column<?> column ? column : value.as(context.column(dotted.part));
        }
        throw context.error(written, ErrorCode.SYNTAX, "This member needs a name.", "Write `name = ` before it.");
    }

    /** Nothing says whether a {@code let} that is never used was meant for inside an aggregate, so either will do. */
    private Query tryOut(LetBindings.Let let, Function<Member[], Query> step) {
        Expression<?> value = let.expression.locatedAt(context.at(let.written));
        try {
            return step.apply(endingWith(let.place, value));
        } catch (QueryException outside) {
            try {
                return step.apply(endingWith(let.place, Aggregates.count(value)));
            } catch (QueryException inside) {
                throw inside.location().isPresent() ? inside : outside;
            }
        }
    }

    private Member[] endingWith(int count, Expression<?> value) {
        List<Member> trial = new ArrayList<>(members.subList(0, count));
        trial.add(value.as(TRIAL));
        return trial.toArray(Member[]::new);
    }
}
