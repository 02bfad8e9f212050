@NullMarked
package ru.pifos.parties;

import org.jspecify.annotations.NullMarked;
