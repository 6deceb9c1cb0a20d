package dev.orthant.sqlgen.jdbc;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Connects by URL. Drivers repeat a URL in their messages and logs, so its secrets are kept out of both. */
public final class Login {
    private static final Pattern SECRET = Pattern.compile("(?i)((?:password|pwd|secret|token|key)\\w*=)([^&;\\s]*)");
    private static final Pattern USER = Pattern.compile("//[^?;\\s]*@");
    private static final Pattern PASSWORD = Pattern.compile("(?i)(?<=[?&])password=([^&]*)&?");

    private Login() {}

    public static Connection connect(String url, Properties given) {
        String place = USER.matcher(url).replaceAll("//").split("[?;]", 2)[0];
        String shown = Spelling.escaped(SECRET.matcher(place).replaceAll("$1***"));
        if (USER.matcher(url).lookingAt() || url.matches("(?i)jdbc:(postgresql|mariadb)://[^?]*@.*")) {
            throw new QueryException("The address " + shown
                    + " has a user before its host. Give the user and the password as properties.");
        }
        Properties properties = new Properties();
        given.stringPropertyNames().forEach(name -> properties.setProperty(name, given.getProperty(name)));
        List<String> secrets = List.ofAll(SECRET.matcher(url).results().map(match -> match.group(2)))
                .appendAll(Option.of(given.getProperty("password")));
        Matcher password = PASSWORD.matcher(url);
        String address = url;
        try {
            if (url.startsWith("jdbc:postgresql:") && password.find()) {
                // This driver logs a URL that it cannot parse.
                properties.setProperty(
                        "password", java.net.URLDecoder.decode(password.group(1), StandardCharsets.UTF_8));
                address = password.replaceAll("");
            }
            return DriverManager.getConnection(address, properties);
        } catch (SQLException | RuntimeException error) {
            String reason = withoutSecrets(error, secrets);
            // The error is not kept as a cause, since its own message may hold a secret.
            throw new DataException("The database at " + shown + " cannot be reached: "
                    + (reason.startsWith("No suitable driver")
                            ? "no JDBC driver on the class path takes this address."
                            : reason));
        }
    }

    /** The first line of a driver's message, fit to show. */
    static String withoutSecrets(Exception error, List<String> secrets) {
        String message = String.valueOf(error.getMessage());
        for (String secret : secrets.filter(each -> !each.isEmpty())) {
            message = message.replace(secret, "***");
        }
        message = USER.matcher(SECRET.matcher(message).replaceAll("$1***")).replaceAll("//");
        return Spelling.escaped(message.lines().findFirst().orElse("").replaceFirst("; SQL statement:$", ""));
    }
}
