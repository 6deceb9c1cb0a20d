package dev.orthant.dsl;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks that a host's loader applied what the script declared. One that ignores it would give wrong answers. */
final class DeclarationCheck {
    private DeclarationCheck() {}

    static Query open(Loader loader, Loader.Request request) {
        WatchedOptions options = new WatchedOptions(request.options());
        Query query = loader.open(new Loader.Request(request.name(), request.types(), options, request.dimensions()));
        if (!options.seen && !request.options().isEmpty()) {
            throw ignored("the option ", request.options().get(0).getKey());
        }
        Schema schema = query.schema();
        request.types().forEach((name, type) -> {
            Optional<Type> actual = Names.match(name, schema.columns()).map(schema::type);
            if (!actual.equals(Optional.of(type))) {
                throw ignored("the type of ", name);
            }
        });
        request.dimensions().ifPresent(names -> {
            List<String> found = names.stream()
                    .map(name -> Names.match(name, schema.columns()).orElse(name))
                    .toList();
            if (!found.equals(schema.dimensions())) {
                throw ignored("the dimensions", null);
            }
        });
        return query;
    }

    private static OrthantException ignored(String what, @Nullable String name) {
        return ErrorCode.UNAVAILABLE.about(
                name,
                "The program that runs this script did not apply " + what + (name == null ? "" : Spelling.quoted(name))
                        + ".",
                "Its loader must pass on all that a script declares, as Loader.Request.applyTo does.");
    }

    /** Options do not show in a schema, so this only records whether the loader read them. */
    private static final class WatchedOptions extends AbstractList<Map.Entry<String, Object>> {
        private final List<Map.Entry<String, Object>> options;
        private volatile boolean seen;

        WatchedOptions(List<Map.Entry<String, Object>> options) {
            this.options = options;
        }

        @Override
        public Map.Entry<String, Object> get(int index) {
            seen = true;
            return options.get(index);
        }

        @Override
        public int size() {
            return options.size();
        }

        /** A loader that only logs the request has not looked at the options. */
        @Override
        public String toString() {
            return options.toString();
        }
    }
}
