package ru.pifos;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.market.Price;
import ru.pifos.rulebook.ShippedRulebooks;
import ru.pifos.support.Rulebooks;
import ru.pifos.tables.ImportKind;

/** No page or reply can show a key instead of words, in either language. */
@Execution(ExecutionMode.CONCURRENT)
class MessagesTest {

    private static final Properties RUSSIAN = load(false);
    private static final Properties ENGLISH = load(true);

    @Test
    void bothLanguagesHaveTheSameMessagesWithTheSameArguments() {
        assertThat(ENGLISH.stringPropertyNames()).containsExactlyInAnyOrderElementsOf(RUSSIAN.stringPropertyNames());
        for (String key : RUSSIAN.stringPropertyNames()) {
            assertThat(found(ENGLISH.getProperty(key), "\\{(\\d+)}"))
                    .as(key)
                    .isEqualTo(found(RUSSIAN.getProperty(key), "\\{(\\d+)}"));
            // A plain apostrophe would turn the rest of a message's arguments off.
            assertThat(ENGLISH.getProperty(key) + RUSSIAN.getProperty(key))
                    .as(key)
                    .doesNotContain("'");
        }
    }

    @Test
    void everyLabelledConstantHasItsWords() {
        List<String> keys = new ClassFileImporter()
                .importPackages("ru.pifos").stream()
                        .filter(type -> type.isEnum() && type.isAssignableTo(Labelled.class))
                        .flatMap(type -> Stream.of(type.reflect().getEnumConstants()))
                        .map(constant -> ((Labelled) constant).key())
                        .toList();
        assertThat(keys).hasSizeGreaterThan(100);
        assertThat(RUSSIAN.stringPropertyNames()).containsAll(keys);
    }

    @Test
    void everyKeyInTheCodeAndTheTemplatesExists() throws IOException {
        Set<String> families = RUSSIAN.stringPropertyNames().stream()
                .map(key -> key.substring(0, key.indexOf('.')))
                .collect(Collectors.toSet());
        Set<String> used = new TreeSet<>();
        try (Stream<Path> files = Stream.concat(
                Files.walk(Path.of("src/main/java")), Files.walk(Path.of("src/main/resources/templates")))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                used.addAll(found(source, "#\\{([\\w.]+)}"));
                found(source, "[\"']([a-z]+(?:\\.\\w+)+)[\"']").stream()
                        .filter(key -> families.contains(key.substring(0, key.indexOf('.')))
                                && !key.matches(".*\\.(txt|xml|csv|yaml)"))
                        .forEach(used::add);
                if (source.contains("Changes")) {
                    found(source, "(?:\\)|changes)\\s*\\.of\\(\\s*\"(\\w+)\"")
                            .forEach(column -> used.add("column." + column));
                }
            }
        }
        Stream.of(ImportKind.values()).forEach(kind -> used.add(kind.key() + ".about"));
        Stream.of(Price.Figure.values()).forEach(figure -> used.add("column." + figure.column()));
        new ShippedRulebooks()
                .all().stream()
                        .flatMap(shipped -> Rulebooks.of(shipped.code()).lines().stream())
                        .forEach(line -> {
                            // The code that compares rulebooks names their keys, which only look like messages.
                            used.remove(line.key());
                            used.add("rules.section." + line.section());
                            Stream.concat(Stream.of(line.title()), line.rule().value().stream())
                                    .filter(text -> text.kind() == Text.Kind.MESSAGE)
                                    .map(Text::value)
                                    .forEach(used::add);
                        });
        assertThat(used).hasSizeGreaterThan(500);
        used.removeAll(RUSSIAN.stringPropertyNames());
        assertThat(used).isEmpty();
    }

    private static Set<String> found(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }

    private static Properties load(boolean english) {
        Properties all = new Properties();
        for (File file : new File("src/main/resources/messages")
                .listFiles((folder, name) -> name.endsWith("_en.properties") == english)) {
            try (Reader in = Files.newBufferedReader(file.toPath())) {
                Properties own = new Properties();
                own.load(in);
                own.forEach((key, words) -> assertThat(all.put(key, words))
                        .as("%s is defined twice", key)
                        .isNull());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return all;
    }
}
