@NullMarked
package ru.pifos.rulebook.domain;

import org.jspecify.annotations.NullMarked;
