package ru.pifos.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.springframework.context.MessageSource;
import org.springframework.stereotype.Component;
import ru.pifos.common.Labelled;
import ru.pifos.common.Spelling;

/** The words that people use for a choice: its code, its label in each language, and the synonyms in the messages. */
@Component
public class Vocabulary {

    private final MessageSource messages;
    private final Map<Labelled, Set<String>> words = new ConcurrentHashMap<>();

    Vocabulary(MessageSource messages) {
        this.messages = messages;
    }

    public <E extends Labelled> Optional<E> find(String typed, E[] choices) {
        String word = Spelling.fold(typed);
        for (E choice : choices) {
            if (words.computeIfAbsent(choice, this::wordsFor).contains(word)) {
                return Optional.of(choice);
            }
        }
        return Optional.empty();
    }

    private Set<String> wordsFor(Labelled choice) {
        List<String> found = new ArrayList<>(List.of(choice.name()));
        for (Locale language : Wording.LANGUAGES) {
            found.add(messages.getMessage(choice.key(), null, language));
            String synonyms = messages.getMessage(choice.key() + ".words", null, choice.name(), language);
            found.addAll(List.of(Objects.requireNonNull(synonyms).split(",", -1)));
        }
        return found.stream().map(Spelling::fold).collect(Collectors.toSet());
    }
}
