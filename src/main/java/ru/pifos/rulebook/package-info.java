@NullMarked
package ru.pifos.rulebook;

import org.jspecify.annotations.NullMarked;
