@NullMarked
package ru.pifos.rulebook.api;

import org.jspecify.annotations.NullMarked;
