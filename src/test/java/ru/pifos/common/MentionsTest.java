package ru.pifos.common;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MentionsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            П-1004  | по заявке № П-1004. НДС не облагается | true
            П-1004  | ЗАЯВКА NП-1004 ОПЛАТА                 | true
            П-1004  | заявка п – 1 004                      | true
            П-1004  | заявкап1004от24.05.2021               | true
            A-7     | заявка А-7, буква русская             | true
            П-1004  | заявка П-10045                        | false
            П-1004  | заявка Г-1004                         | false
            П-1004  | заявка П-1004/2                       | false
            24      | заявка № 24 от 01.05.2021             | true
            24      | оплата от 24.05.2021                  | false
            24      | заявка Г-24                           | false
            """)
    void findsANumberOnlyWhereItStandsWhole(String number, String purpose, boolean named) {
        assertThat(Mentions.find(purpose, number).isPresent()).isEqualTo(named);
        if (named) {
            assertThat(Mentions.keysIn(purpose)).contains(Mentions.key(number));
        }
    }
}
