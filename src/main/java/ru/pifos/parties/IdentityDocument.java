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

    /** The document, given whole or not at all. Its fields may also come nested, as the API's reply has them. */
    static @Nullable IdentityDocument read(Fields fields) {
        return Stream.of("", "identity.")
                .filter(prefix -> Stream.of("idName", "idNumber", "idIssuedOn", "idIssuer")
                        .anyMatch(name -> fields.has(prefix + name)))
                .findFirst()
                .map(prefix -> new IdentityDocument(
                        fields.text(prefix + "idName"),
                        fields.code(prefix + "idNumber"),
                        fields.date(prefix + "idIssuedOn"),
                        fields.text(prefix + "idIssuer")))
                .orElse(null);
    }

    public Text text() {
        return Text.of("party.identity", idName, idNumber, idIssuedOn, idIssuer);
    }
}
