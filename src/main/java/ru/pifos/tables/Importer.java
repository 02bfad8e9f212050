package ru.pifos.tables;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ru.pifos.approvals.Review;

/** Loads one kind of file. It lives with the feature that it feeds. */
public interface Importer {

    /** The fit of a file in a format of its own, which no table's column count reaches. */
    int CERTAIN = 100;

    ImportKind kind();

    /** The columns of the kind's table, or none if it has only a format of its own. */
    List<Heading> headings();

    /**
     * Reads the file and stores what is new. It runs in a transaction that is rolled back if any row has a fault, and
     * always for a preview.
     */
    void load(ImportJob job);

    /** Takes back what a load told its job that it {@link ImportJob#wrote}, or refuses. Nothing approved rests on it. */
    void undo(@Nullable String fund, Undo undo);

    /** Tells the review of an undo that is about to be made which of its rows need a second person. */
    default void reviewUndo(@Nullable String fund, Undo undo, Review review) {}

    /** How sure it is that this file is its own: zero for not at all. */
    default int fit(SourceFile file) {
        return Header.fit(file, headings());
    }

    /** The fund that the file itself names, if it names one. */
    default Optional<String> fundOf(SourceFile file) {
        return Optional.empty();
    }

    default SourceFile template() {
        return SourceFile.of(
                kind().path() + ".csv",
                "\ufeff" + headings().stream().map(Heading::title).collect(Collectors.joining(";")) + "\r\n");
    }

    /** Importers that one bean makes, as against being beans themselves. */
    interface Family {
        List<Importer> members();
    }
}
