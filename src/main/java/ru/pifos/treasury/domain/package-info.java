@NullMarked
package ru.pifos.treasury.domain;

import org.jspecify.annotations.NullMarked;
