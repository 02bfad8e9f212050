@NullMarked
package ru.pifos.disclosure;

import org.jspecify.annotations.NullMarked;
