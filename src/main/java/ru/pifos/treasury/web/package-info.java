@NullMarked
package ru.pifos.treasury.web;

import org.jspecify.annotations.NullMarked;
