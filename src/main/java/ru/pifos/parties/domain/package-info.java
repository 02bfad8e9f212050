@NullMarked
package ru.pifos.parties.domain;

import org.jspecify.annotations.NullMarked;
