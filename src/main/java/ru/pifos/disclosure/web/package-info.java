@NullMarked
package ru.pifos.disclosure.web;

import org.jspecify.annotations.NullMarked;
