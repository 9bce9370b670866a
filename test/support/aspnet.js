// A list in the shape that ASP.NET Core gives it, for the suites that run without .NET.
const twin = (name) => `<input name="${name}" type="hidden" value="false">`;
const row = (key, price) => `<div><input type="number" step="any" name="L[${key}].Price" value="${price}">
  <input name="__Invariant" type="hidden" value="L[${key}].Price">
  <input type="checkbox" id="L_${key}__Wrap" name="L[${key}].Wrap" value="true"><label for="L_${key}__Wrap">Wrap</label></div>`;

export const ASP_NET_LIST = `<v-rows name="L">${row(0, 1.5)}${row(1, 2.5)}<template>${row('new', '')}</template></v-rows>
  <input type="checkbox" name="Gift" value="true">${['L[0].Wrap', 'L[1].Wrap', 'L[new].Wrap', 'Gift'].map(twin).join('')}`;
