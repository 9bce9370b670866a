<!-- Never run. Each line after an expect-error comment must be a type error, or vue-tsc fails. -->
<script setup lang="ts">
import { toTypedSchema } from '@vee-validate/yup';
import { useFieldArray, useForm } from 'v-form-elements/vue';
import * as v from 'valibot';
import { ref } from 'vue';
import * as yup from 'yup';
import { z } from 'zod';

const ofZod = z.object({ shelf: z.string(), meds: z.array(z.object({ mg: z.number(), doses: z.array(z.string()) })) });
const ofValibot = v.object({ shelf: v.string(), count: v.pipe(v.string(), v.transform(Number)) });
const ofYup = yup.object({ shelf: yup.string().required(), count: yup.number().required() });

const data = ref<z.input<typeof ofZod>>();
const loading = useForm({ validationSchema: ofZod, initialValues: data });
loading.values.shelf?.trim();
loading.handleSubmit(({ meds }, { resetForm, setFieldError, changedValues }) => {
  meds[0]?.mg.toFixed();
  changedValues.shelf?.trim();
  resetForm({ values: { shelf: 'a' } });
  // @ts-expect-error No such path.
  setFieldError('shelv', 'No.');
});
// @ts-expect-error It may still be loading.
loading.values.shelf.trim();
// @ts-expect-error No such path.
loading.setFieldValue('shelv', '');

const withNull = useForm({ validationSchema: ofZod, initialValues: { shelf: null } });
withNull.setFieldValue('shelf', 'a');
withNull.values.shelf?.trim();
withNull.handleSubmit(({ shelf }) => shelf.trim());
// @ts-expect-error The schema has no such key.
useForm({ validationSchema: ofZod, initialValues: { shelf: '', alergies: '' } });
// @ts-expect-error Nor in a row.
useForm({ validationSchema: ofZod, initialValues: () => ({ meds: [{ mg: 1, unit: 'g' }] }) });
// @ts-expect-error The wrong type.
useForm({ validationSchema: ofZod, initialValues: { shelf: 1 } });
useForm<{ id: number; shelf: string }>({ validationSchema: ofZod, initialValues: { id: 1, shelf: '' } }).values.id.toFixed();
useForm({ validationSchema: { shelf: 'required' }, initialValues: { shelf: '' } }).values.shelf.trim();
useForm({ validationSchema: z.any(), initialValues: { shelf: '' } }).values.shelf.trim();

useForm({ validationSchema: ofValibot }).handleSubmit(({ count }) => count.toFixed());
useForm({ validationSchema: ofYup, initialValues: { count: null } }).handleSubmit(({ count }) => count.toFixed());
useForm({ validationSchema: toTypedSchema(ofYup) }).handleSubmit(({ count }) => count.toFixed());
// @ts-expect-error Valibot's input is text.
useForm({ validationSchema: ofValibot }).setFieldValue('count', 1);
// @ts-expect-error Yup's has no such path.
useForm({ validationSchema: ofYup }).setFieldValue('shelv', '');
// @ts-expect-error Nor has the typed schema.
useForm({ validationSchema: toTypedSchema(ofYup) }).setFieldValue('shelv', '');
// @ts-expect-error Its output is a number.
useForm({ validationSchema: toTypedSchema(ofYup) }).handleSubmit(({ count }) => count.trim());

const chart = useForm({ validationSchema: ofZod, initialValues: { shelf: '', meds: [] } });
const { Field } = chart;
const { rows } = useFieldArray('meds', chart);
const row = rows.value[0]!;
useFieldArray(() => `${row.name}.doses`, chart).push('noon');
// @ts-expect-error No such list in a row.
useFieldArray(`${row.name}.dose`, chart);
</script>

<template>
  <Field v-slot="{ name, value, setValue, error, state }" name="shelf" rules="min:2" class="wide">
    <input :name="name" :value="value.trim()" :title="error" :required="state.$required" @input="setValue('a')" />
    <!-- @vue-expect-error -->
    <button @click="setValue(1)" />
  </Field>
  <Field v-for="each in rows" v-slot="{ value }" :key="each.key" :name="`${each.name}.mg`">{{ value.toFixed() }}</Field>
  <!-- @vue-expect-error -->
  <Field name="alergies" />
  <!-- @vue-expect-error -->
  <Field :name="`${row.name}.gm`" />
</template>
