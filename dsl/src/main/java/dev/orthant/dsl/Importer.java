package dev.orthant.dsl;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.dsl.syntax.ScriptFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Opens the script that {@code import} names. An {@link OrthantException} from it is located at the import. */
@FunctionalInterface
public interface Importer {
    /**
     * The script, parsed under a name that messages can show and that no other file has. Two paths of one file should
     * give one name, so that a circle is known by it.
     *
     * @param name the path from the folder of the script that the host runs, which may have {@code ..} in it. It comes
     *     from the script's author, so trust it as far as you trust them.
     */
    Script open(String name);

    /** Opens the scripts in and below a folder, and refuses all others as {@link Loader.Request#fileIn} does. */
    static Importer from(Path folder) {
        return name -> {
            Path file = new Loader.Request(name, Map.of(), List.of(), Optional.empty()).find(folder, false);
            try {
                String shown = folder.toRealPath().relativize(file).toString();
                return Script.parse(shown, ScriptFiles.read(shown, file));
            } catch (IOException error) {
                throw ScriptFiles.unreadable(name, error);
            }
        };
    }
}
