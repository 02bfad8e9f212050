package ru.pifos.parties;

import jakarta.persistence.Embeddable;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;

/**
 * A person's passport or other identity document, or a company's certificate of registration.
 *
 * @param idNumber with its series
 */
@Embeddable
public record IdentityDocument(String idName, String idNumber, LocalDate idIssuedOn, String idIssuer) {

    /** All of it, or none. */
    static @Nullable IdentityDocument read(Fields fields) {
        return Stream.of("idName", "idNumber", "idIssuedOn", "idIssuer").noneMatch(fields::has)
                ? null
                : new IdentityDocument(
                        fields.text("idName"),
                        fields.code("idNumber"),
                        fields.date("idIssuedOn"),
                        fields.text("idIssuer"));
    }

    public Text text() {
        return Text.of("party.identity", idName, idNumber, idIssuedOn, idIssuer);
    }
}
